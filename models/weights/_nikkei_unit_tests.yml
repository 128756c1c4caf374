unit_tests:
  - name: nikkei_yield_is_capped_and_truncated
    description: >
      4(4)①: ¥18 on ¥500 is 3.60%, though binary arithmetic gives 3.5999..., so its factor is 3.60 ÷ 500 × 10^8. ¥100 on
      ¥3,000 counts as 3.33%. 5.01% counts as 5%, and 4.999% as 4.99%. 5 ÷ 3,000 × 10^8 is 166,666.67, truncated.
    model: nikkei_weight_factors
    given:
      - &rules
        input: ref('index_rules')
        rows:
          - index_id: n
            yield_cap_percent: 5
            yield_decimals: 2
            liquidity_band_size: 45
            liquidity_bands: 5
            weight_factor_scale: 100000000
      - input: ref('nikkei_eligibility')
        format: sql
        rows: |
          select
              *, dps::double / price as dividend_yield, 'n' as index_id, null as base_date, false as is_month_end,
              1 as basket_number, 1 as liquidity_rank
          from (values ('exact', 18, 500), ('thirds', 100, 3000), ('over', 150.3, 3000), ('under', 49.99, 1000))
              as yields (security_id, dps, price)
    expect:
      format: csv
      rows: |
        security_id,counted_yield_percent,weight_factor
        exact,3.60,720000
        thirds,3.33,111000
        over,5.00,166666
        under,4.99,499000

  - name: nikkei_liquidity_bands_hold_45_each
    description: >
      4(4)②: the factor is 1 to rank 45, and falls by 0.2 after ranks 45, 90, 135 and 180. A 226th member stays at 0.2.
      4% at ¥1,000 is 400,000 before it.
    model: nikkei_weight_factors
    given:
      - *rules
      - input: ref('nikkei_eligibility')
        format: sql
        rows: |
          select
              liquidity_rank, liquidity_rank::text as security_id, 0.04 as dividend_yield, 1000 as price,
              'n' as index_id, null as base_date, false as is_month_end, 1 as basket_number
          from unnest([45, 46, 90, 91, 135, 136, 180, 181, 226]) as ranks (liquidity_rank)
    expect:
      format: csv
      rows: |
        security_id,liquidity_factor,weight_factor
        45,1.0,400000
        46,0.8,320000
        90,0.8,320000
        91,0.6,240000
        135,0.6,240000
        136,0.4,160000
        180,0.4,160000
        181,0.2,80000
        226,0.2,80000

  - name: nikkei_cap_cuts_only_the_heavy
    description: >
      4(4)③, with a cap of 25% and every price ¥100. Capping `huge` lifts `large` from 22% to 33%, so it is capped too.
      The other three hold 1,000, which must be half: the two get 500 each.
    model: nikkei_weights
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, weight_cap: 0.25}]}
      - input: ref('nikkei_selection')
        format: sql
        rows: |
          select 'n' as index_id, 1 as basket_number, unnest(['huge', 'large', 'a', 'b', 'c']) as security_id
      - input: ref('nikkei_weight_factors')
        format: sql
        rows: |
          select
              *, 'n' as index_id, 1 as basket_number, 100e0 as price, 5 as counted_yield_percent, 1 as liquidity_factor
          from (values ('huge', 1800e0), ('large', 800), ('a', 400), ('b', 300), ('c', 300))
              as factors (security_id, weight_factor)
    expect:
      format: csv
      rows: |
        security_id,index_shares,target_weight,is_capped
        huge,500,0.25,true
        large,500,0.25,true
        a,400,0.2,false
        b,300,0.15,false
        c,300,0.15,false

  - name: nikkei_cap_holds_after_truncation
    description: >
      4(4)③, with a cap of 25%. The small names hold ¥1,000, so each heavy one may hold ¥500. At ¥300 a share, `lumpy`
      then holds only ¥300, and 50 shares of `fine` would be 500 ÷ 1,800 = 27.8%. 43 are 430 ÷ 1,730 = 24.9%, and 44
      would be 25.3%.
    model: nikkei_weights
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, weight_cap: 0.25}]}
      - input: ref('nikkei_selection')
        format: sql
        rows: |
          select 'n' as index_id, 1 as basket_number, unnest(['lumpy', 'fine', 'a', 'b', 'c']) as security_id
      - input: ref('nikkei_weight_factors')
        format: sql
        rows: |
          select *, 'n' as index_id, 1 as basket_number, 5 as counted_yield_percent, 1 as liquidity_factor
          from (values ('lumpy', 10e0, 300e0), ('fine', 300, 10), ('a', 4, 100), ('b', 3, 100), ('c', 3, 100))
              as factors (security_id, weight_factor, price)
    expect:
      format: csv
      rows: |
        security_id,index_shares
        lumpy,1
        fine,43
        a,4
        b,3
        c,3
