unit_tests:
  - name: nomura_cap_repeats_until_it_holds
    description: >
      3.3.2, with a cap of 25%. The totals are 512, 160, 64, 16, 8 and 8 of 768. Capping `a` lifts `b` from 21% to 160 ÷
      256 × 75% = 47%. Capping `b` lifts `c` from 19% to 64 ÷ 96 × 50% = 33%. The rest share the last 25%. 3.3.3: shares
      are weight × ¥1trn ÷ ¥1,000.
    model: nomura_weights
    given:
      - &rules
        input: ref('index_rules')
        rows: [{index_id: n, weight_cap: 0.25, basket_value: 1000000000000, equal_weights: false}]
      - &selection
        input: ref('nomura_selection')
        format: sql
        rows: |
          select 'n' as index_id, 1 as basket_number, unnest(['a', 'b', 'c', 'd', 'e', 'f']) as security_id
      - input: ref('nomura_eligibility')
        format: sql
        rows: |
          select *, 'n' as index_id, 1 as basket_number, 1000 as price
          from (values ('a', 512), ('b', 160), ('c', 64), ('d', 16), ('e', 8), ('f', 8))
              as totals (security_id, average_total_dividend)
      - &baskets {input: ref('index_baskets'), rows: [{index_id: n, basket_number: 1}]}
      - &horizon {input: ref('market_horizon'), rows: [{next_date: 2025-02-10}]}
    expect:
      format: csv
      rows: |
        security_id,target_weight,index_shares,is_capped,is_cap_met
        a,0.25,250000000,true,true
        b,0.25,250000000,true,true
        c,0.25,250000000,true,true
        d,0.125,125000000,false,true
        e,0.0625,62500000,false,true
        f,0.0625,62500000,false,true

  - name: nomura_sibling_weighs_equally
    description: "Fig. 1: each of two members gets half of ¥1trn, whatever it pays."
    model: nomura_weights
    given:
      - input: ref('index_rules')
        rows: [{index_id: n, weight_cap: 1, basket_value: 1000000000000, equal_weights: true}]
      - *selection
      - input: ref('nomura_eligibility')
        format: csv
        rows: |
          index_id,basket_number,security_id,price,average_total_dividend
          n,1,a,500,700
          n,1,b,4000,0
      - *baskets
      - *horizon
    expect:
      format: csv
      rows: |
        security_id,target_weight,index_shares
        a,0.5,1000000000
        b,0.5,125000000

  - name: nomura_cap_that_cannot_be_met_says_so
    description: Two names with dividends cannot stay within 25%. They weigh the same, and one with none weighs nothing.
    model: nomura_weights
    given:
      - *rules
      - *selection
      - input: ref('nomura_eligibility')
        format: csv
        rows: |
          index_id,basket_number,security_id,price,average_total_dividend
          n,1,a,1000,700
          n,1,b,1000,100
          n,1,c,1000,0
      - *baskets
      - *horizon
    expect:
      format: csv
      rows: |
        security_id,target_weight,is_cap_met
        a,0.5,false
        b,0.5,false
        c,0,false
