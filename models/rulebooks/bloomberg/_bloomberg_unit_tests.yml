unit_tests:
  - name: bloomberg_review_dates
    description: >
      3: selection on each quarter's last trading day, the announcement four trading days later, and the new basket from
      the eleventh. Holidays push July and October 2024, and January and October 2025, back. The last review falls off
      this calendar.
    model: bloomberg_schedule
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: b, rulebook: bloomberg, review_interval_months: 3, announcement_days: 4, rebalance_days: 10}
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        base_date,announcement_date,effective_date
        2024-03-29,2024-04-04,2024-04-15
        2024-06-28,2024-07-04,2024-07-16
        2024-09-30,2024-10-04,2024-10-16
        2024-12-30,2025-01-09,2025-01-21
        2025-03-31,2025-04-04,2025-04-15
        2025-06-30,2025-07-04,2025-07-15
        2025-09-30,2025-10-06,2025-10-16
        2025-12-30,,

  - name: bloomberg_drops_reits_and_financials
    description: >
      2 and step 2: with no parent index given, every common stock is in it. BICS 151011 is a REIT and 151010, a
      developer, is not. BICS 14 is financial, and the TSE sector decides only where there is no BICS code. A financial
      stays a candidate, because it counts in the size cut.
    model: bloomberg_eligibility
    given:
      - &rules
        input: ref('index_rules')
        rows:
          - index_id: b
            reit_bics_code: "151011"
            financial_bics_code: "14"
            exclude_financials: true
            min_analysts: 3
      - input: ref('review_universe')
        format: csv
        rows: |
          index_id,rulebook,security_id,price,security_type,bics_code,is_in_financial_sector
          b,bloomberg,preferred,100,preferred,,false
          b,bloomberg,reit,100,common,15101110,false
          b,bloomberg,developer,100,common,151010,false
          b,bloomberg,bank,100,common,141010,false
          b,bloomberg,bank_by_sector,100,common,,true
          b,bloomberg,reclassified,100,common,191010,true
      - {input: ref('review_forecasts'), rows: []}
      - {input: ref('review_financials'), rows: []}
      - &no_parent {input: ref('stg_memberships'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,is_candidate,is_excluded_financial
        preferred,false,false
        reit,false,false
        developer,true,false
        bank,true,true
        bank_by_sector,true,true
        reclassified,true,false

  - name: bloomberg_blends_forecasts_and_needs_three_analysts_and_a_profit
    description: >
      Footnote 1: 31 March is 91 days after 30 December, so (91 × ¥73 + 274 × ¥146) ÷ 365 = ¥127.8, on ¥1,000. A year
      that has ended weighs nothing, and one with no next year everything. Step 4: three analysts pass and two do not;
      ¥1 of net income passes and none does not.
    model: bloomberg_eligibility
    given:
      - *rules
      - input: ref('review_universe')
        format: csv
        rows: |
          index_id,rulebook,snapshot_id,base_date,security_id,price,forecast_period_end,annual_dps,analyst_count
          b,bloomberg,1,2024-12-30,blended,1000,2025-03-31,73,3
          b,bloomberg,1,2024-12-30,ended,1000,2024-11-30,73,2
          b,bloomberg,1,2024-12-30,one_year,1000,2025-03-31,73,
      - input: ref('review_forecasts')
        format: csv
        rows: |
          snapshot_id,security_id,period_number,annual_dps
          1,blended,2,146
          1,ended,2,146
      - input: ref('review_financials')
        format: csv
        rows: |
          snapshot_id,security_id,periods_back,net_income
          1,blended,1,1
          1,blended,2,-1
          1,ended,1,0
      - *no_parent
    expect:
      format: csv
      rows: |
        security_id,dividend_yield,passes_analysts,passes_profit
        blended,0.1278,true,true
        ended,0.146,false,false
        one_year,0.073,false,false

  - name: bloomberg_orders_keep_each_step_apart
    description: >
      With a size cut of four. The bank takes a place by size (step 1) but none by liquidity (steps 2 and 3).
      `uncovered` takes one by liquidity but none by yield (step 4). `b2` is the more traded class of issuer B, and one
      of the two will give way, so `fifth` may still make the cut. The fill needs a dividend.
    model: bloomberg_orders
    given:
      - {input: ref('index_rules'), rows: [{index_id: b, rulebook: bloomberg, size_count: 4, member_count: 4}]}
      - input: ref('bloomberg_eligibility')
        format: sql
        rows: |
          select
              *, 'b' as index_id, 1 as basket_number, 1 as float_cap,
              true as is_candidate, security_id = 'bank' as is_excluded_financial,
              security_id <> 'uncovered' as passes_analysts, true as passes_profit, false as is_forced_in,
              false as is_forced_out
          from (values
              ('bank', 'A', 1, 90, 0.09),
              ('uncovered', 'C', 2, 80, 0.00),
              ('b1', 'B', 3, 60, 0.01),
              ('b2', 'B', 4, 70, 0.01),
              ('fifth', 'D', 5, 50, 0.03),
              ('sixth', 'E', 6, 99, 0.04)
          ) as securities (security_id, issuer_id, size_order, average_traded_value, dividend_yield)
      - {input: ref('index_baskets'), rows: [{index_id: b, basket_number: 1}]}
      - {input: ref('basket_events'), rows: []}
    expect:
      rows:
        - issuers: "[[b2, b1]]"
          by_size: "[bank, uncovered, b1, b2, fifth]"
          by_liquidity: "[uncovered, b2, b1, fifth]"
          by_yield: "[bank, fifth, b1, b2]"
          payers_by_size: "[b1, b2, fifth, sixth]"

  - name: bloomberg_buffer_turns_at_25_and_75
    description: >
      Step 5, with each code equal to its rank. In `crowded` the members rank 27 to 75: outsider 25 gets a seat,
      outsider 26 does not, and the members fill the other 25. In `edge` they rank 75 and 76: only 75 stays, and 26 to
      49 fill up.
    model: bloomberg_selection
    given:
      - input: ref('bloomberg_orders')
        format: sql
        rows: |
          select
              unnest(['crowded', 'edge']) as index_id, 1 as basket_number, 500 as size_count, 400 as liquidity_count,
              25 as top_rank, 75 as buffer_rank, 50 as member_count, null::text[][] as issuers,
              generate_series(1, 76)::text[] as by_size, by_size as by_liquidity, by_size as by_yield,
              by_size as payers_by_size, []::text[] as forced_in, []::text[] as forced_out, []::text[] as leavers
      - input: ref('index_openings')
        format: sql
        rows: |
          select index_id, unnest(ranks)::text as security_id
          from (values ('crowded', generate_series(27, 75)), ('edge', [75, 76])) as members (index_id, ranks)
    expect:
      rows:
        - index_id: crowded
          members: >-
            [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
            27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51]
        - index_id: edge
          members: >-
            [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 75,
            26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49]

  - name: bloomberg_steps_run_in_order_then_float_cap_fills
    description: >
      2: of issuer A's classes the member stays, though it trades less. Of issuer B's, neither a member, the more traded
      wins. Those passed over take no place in the size cut of four. Three of those pass on liquidity and two have a
      yield, so the largest other payers fill the four seats.
    model: bloomberg_selection
    given:
      - {input: ref('index_openings'), rows: [{index_id: b, security_id: a_member}]}
      - input: ref('bloomberg_orders')
        rows:
          - index_id: b
            basket_number: 1
            size_count: 4
            liquidity_count: 3
            top_rank: 1
            buffer_rank: 3
            member_count: 4
            issuers: "[[a_traded, a_member], [b_traded, b_larger]]"
            by_size: "[a_traded, a_member, b_larger, b_traded, uncovered, illiquid, small]"
            by_liquidity: "[small, a_traded, b_traded, uncovered, a_member, b_larger, illiquid]"
            by_yield: "[small, illiquid, a_traded, b_larger, b_traded, a_member]"
            payers_by_size: "[a_traded, a_member, b_larger, b_traded, illiquid, small]"
            forced_in: "[]"
            forced_out: "[]"
            leavers: "[]"
    expect:
      rows:
        - largest: "[a_member, b_traded, uncovered, illiquid]"
          ranked: "[b_traded, a_member]"
          members: "[b_traded, a_member, illiquid, small]"

  - name: bloomberg_weights_are_equal_at_selection
    description: "3: each of two members gets half of ¥1trn, at the selection date's close."
    model: bloomberg_weights
    given:
      - {input: ref('index_rules'), rows: [{index_id: b, basket_value: 1000000000000}]}
      - {input: ref('bloomberg_selection'), rows: [{index_id: b, basket_number: 1, members: "[cheap, dear]"}]}
      - input: ref('bloomberg_eligibility')
        format: csv
        rows: |
          index_id,basket_number,security_id,price
          b,1,cheap,500
          b,1,dear,4000
          b,1,outsider,100
    expect:
      format: csv
      rows: |
        security_id,target_weight,index_shares
        cheap,0.5,1000000000
        dear,0.5,125000000
