unit_tests:
  - name: tse_caps_each_issue_within_its_portfolio
    description: >
      II.4(2) steps 1 and 3, with caps of 25% for stocks and 50% for REITs. `a` has 62.5% and is capped, and the other
      stocks double to fill the gap. The same 62.5% of the REITs stops at 50%. A name with no seat counts for nothing.
    model: tse_issue_weights
    given:
      - {input: ref('index_rules'), rows: [{index_id: t, stock_issue_cap: 0.25, reit_issue_cap: 0.5}]}
      - input: ref('tse_selection')
        format: csv
        rows: |
          index_id,basket_number,portfolio,is_reit,security_id,market_cap,reason
          t,1,1,false,a,20,group_a
          t,1,1,false,b,4,group_a
          t,1,1,false,c,3,group_a
          t,1,1,false,d,3,group_b
          t,1,1,false,e,2,group_b
          t,1,1,false,no_seat,99,
          t,1,3,true,x,10,group_a
          t,1,3,true,y,3,group_a
          t,1,3,true,z,3,group_a
    expect:
      format: csv
      rows: |
        security_id,weight,is_capped
        a,0.25,true
        b,0.25,false
        c,0.1875,false
        d,0.1875,false
        e,0.125,false
        x,0.5,true
        y,0.25,false
        z,0.25,false

  - name: tse_portfolio_weights_even_out_the_quarters
    description: >
      II.4(2) step 2. With stocks at 4% and 4.2% and REITs at 4%, 45/45/5/5 gives quarters of 200 and 209, which are
      2.2% from their mean. Moving one point from portfolio 2 or 4 to 1 or 3 brings them within 1%, so four sets tie.
      The lowest in portfolio order wins.
    model: tse_grid_search
    given:
      - input: ref('tse_portfolio_yields')
        rows:
          - {
              index_id: t, basket_number: 1, yield_1: 0.04, yield_2: 0.042, yield_3: 0.04, yield_4: 0.04,
              stock_percent_min: 40, stock_percent_max: 50, stock_percent_target: 45,
              reit_percent_min: 3, reit_percent_max: 7, reit_percent_target: 5, quarter_tolerance: 0.01,
            }
    expect:
      format: csv
      rows: |
        portfolio,weight_percent
        1,45
        2,44
        3,6
        4,5

  - name: tse_coefficient_is_weight_over_share_of_market_cap
    description: >
      II.4(2) steps 4 to 7. The given 60/40 replaces the optimiser's 50/50. At the prices of 23 July, six trading days
      before the 31st, and that day's share counts, the market caps are 300,000, 100,000 and 500,000. So `a` has 0.45 ×
      9 ÷ 3 = 1.35, `b` 0.15 × 9 = 1.35 and `c` 0.4 × 9 ÷ 5 = 0.72.
    model: tse_weights
    overrides: &sql_optimiser
      macros: {optimiser_model: tse_grid_search}
    given:
      - input: ref('tse_issue_weights')
        format: csv
        rows: |
          index_id,basket_number,portfolio,security_id,weight
          t,1,1,a,0.75
          t,1,1,b,0.25
          t,1,2,c,1
      - input: ref('stg_portfolio_weights')
        format: csv
        rows: |
          index_id,base_date,portfolio,weight_percent
          t,2026-01-07,1,60
          t,2026-01-07,2,40
      - input: ref('market_shares')
        format: csv
        rows: |
          security_id,effective_date,end_date,shares_outstanding
          a,2025-01-06,,3000
          b,2025-01-06,,1000
          c,2025-01-06,2025-07-31,4000
          c,2025-07-31,,5000
      - &prices
        input: ref('market_prices')
        format: csv
        rows: |
          series_id,trade_date,price
          a,2025-07-22,90
          a,2025-07-23,100
          a,2025-07-24,110
          b,2025-07-23,100
          c,2025-07-23,100
      - &series
        input: ref('market_price_series')
        format: sql
        rows: |
          select
              'tokyo' as price_source, security_id, security_id as series_id, date '2025-07-22' as first_date,
              date '2025-07-24' as last_date
          from unnest(['a', 'b', 'c']) as series (security_id)
      - &optimised
        input: ref('tse_grid_search')
        format: sql
        rows: select 't' as index_id, 1 as basket_number, unnest([1, 2]) as portfolio, 50 as weight_percent
      - &rules
        input: ref('index_rules')
        rows: [{index_id: t, price_source: tokyo, pricing_days: 6, coefficient_decimals: 5, max_coefficient: 9.99999}]
      - &baskets
        input: ref('index_baskets')
        rows:
          - {index_id: t, basket_number: 1, base_date: 2025-07-02, cutoff_date: 2026-01-07, effective_date: 2025-07-31}
      - &lineage
        input: ref('index_lineage')
        rows: [{index_id: t, ancestor_id: t, distance: 0, inherits_inputs: true}]
      - &horizon {input: ref('market_horizon'), rows: [{last_date: 2025-08-01, next_date: 2025-08-04}]}
      - &calendar {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
      - &no_splits {input: ref('market_capital_changes'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,portfolio_weight,coefficient
        a,0.6,1.35
        b,0.6,1.35
        c,0.4,0.72

  - name: tse_coefficients_stay_in_range
    description: >
      II.4(1): of a market cap of 1,000, `b` has 25 and a weight of 0.5, which needs 20. All shrink by 9.99999 ÷ 20, so
      `a` has 0.5 × 1,000 ÷ 900 × 0.4999995 = 0.2777775, rounded to 0.27778. `c` would round to 0, and gets 0.00001.
    model: tse_weights
    overrides: *sql_optimiser
    given:
      - input: ref('tse_issue_weights')
        format: csv
        rows: |
          index_id,basket_number,portfolio,security_id,weight
          t,1,1,a,0.999999999
          t,1,1,c,0.000000001
          t,1,2,b,1
      - input: ref('market_shares')
        format: csv
        rows: |
          security_id,effective_date,shares_outstanding
          a,2025-01-06,900
          b,2025-01-06,25
          c,2025-01-06,75
      - {input: ref('stg_portfolio_weights'), rows: []}
      - *prices
      - *series
      - *optimised
      - *rules
      - *baskets
      - *lineage
      - *horizon
      - *calendar
      - *no_splits
    expect:
      format: csv
      rows: |
        security_id,coefficient
        a,0.27778
        b,9.99999
        c,0.00001
