unit_tests:
  - name: parent_membership_is_point_in_time
    description: A spell includes its start and not its end.
    model: review_securities
    given:
      - {input: ref('review_dates'), rows: [{snapshot_id: 1, rulebook: nikkei, base_date: 2025-05-30}]}
      - input: ref('market_memberships')
        format: csv
        rows: |
          security_id,universe_id,start_date,end_date
          joins_that_day,nikkei225,2025-05-30,
          leaves_next_day,nikkei225,2020-01-06,2025-06-02
          leaves_that_day,nikkei225,2020-01-06,2025-05-30
          joins_next_day,nikkei225,2025-06-02,
          other_parent,topix1000,2020-01-06,
      - {input: ref('market_securities'), rows: []}
      - {input: ref('market_companies'), rows: []}
      - {input: ref('index_overrides'), rows: []}
      - &no_endings {input: ref('market_endings'), rows: []}
      - &no_horizon {input: ref('market_horizon'), rows: []}
      - &no_baskets {input: ref('index_baskets'), rows: []}
      - &no_given_members {input: ref('basket_given_members'), rows: []}
      - &parents {input: ref('parent_indices'), format: sql, fixture: as_built}
    expect:
      rows: [{security_id: joins_that_day}, {security_id: leaves_next_day}]

  - name: included_outsider_stays_in_view_at_month_ends
    description: >
      Nikkei 3(4): a member that an override brought in from outside the parent has its dividend checked too.
    model: review_securities
    given:
      - input: ref('review_dates')
        rows: [{index_id: n, snapshot_id: 1, base_date: 2025-07-31, cutoff_date: 2025-07-31, is_month_end: true}]
      - input: ref('index_overrides')
        format: csv
        rows: |
          index_id,security_id,action,base_date
          n,included,include,2025-05-30
          n,excluded,exclude,2025-05-30
          n,included_later,include,2026-05-29
      - {input: ref('market_memberships'), rows: []}
      - {input: ref('market_securities'), rows: []}
      - {input: ref('market_companies'), rows: []}
      - *no_endings
      - *no_horizon
      - *no_baskets
      - *no_given_members
      - *parents
    expect:
      rows: [{security_id: included}]

  - name: review_does_not_see_a_later_baskets_members
    description: The month-end that shares its snapshot does.
    model: review_universe
    given:
      - input: ref('review_dates')
        rows: [{snapshot_id: 1, is_month_end: true}, {snapshot_id: 1, is_month_end: false}]
      - {input: ref('review_snapshots'), rows: [{snapshot_id: 1, security_id: a, is_only_watched: true}]}
      - {input: ref('index_overrides'), rows: []}
      - *no_given_members
    expect:
      rows: [{security_id: a, is_month_end: true}]

  - name: code_is_delisted_until_it_is_listed_again
    model: review_securities
    given:
      - input: ref('review_dates')
        format: csv
        rows: |
          snapshot_id,views_all_listed,base_date
          1,true,2024-01-15
          2,true,2025-01-15
          3,true,2026-01-15
      - {input: ref('market_securities'), rows: [{security_id: a, effective_date: 2020-01-06}]}
      - input: ref('market_companies')
        format: csv
        rows: |
          security_id,generation,start_date,end_date,listed_from,delisting_date
          a,0,0001-01-01,2025-12-17,0001-01-01,2024-09-27
          a,0,2025-12-17,9999-12-31,2025-12-17,
      - {input: ref('market_memberships'), rows: []}
      - {input: ref('index_overrides'), rows: []}
      - *no_endings
      - *no_horizon
      - *no_baskets
      - *no_given_members
      - *parents
    expect:
      rows: [{snapshot_id: 1, relisted_on: null}, {snapshot_id: 3, relisted_on: 2025-12-17}]

  - name: forecast_is_the_providers_then_the_companys_then_the_latest
    description: >
      The rulebook's provider beats a later forecast by the company, even with a zero. The company beats other
      providers, and of those the latest known by the base date wins. ¥60 forecast before a 3-for-1 split is ¥20.
      TSE II.3(1)a: a REIT's own forecast comes first.
    model: review_forecasts
    given:
      - input: ref('review_securities')
        format: sql
        rows: |
          select
              1 as snapshot_id, security_id, if(security_id = 'reit', 'reit', 'common') as security_type,
              date '2025-05-30' as base_date, 'nikkei' as forecast_provider, false as is_in_reit_index,
              base_date as cutoff_date
          from unnest(['own', 'company', 'others', 'split', 'reit']) as securities (security_id)
      - input: ref('market_forecasts')
        format: sql
        rows: |
          select
              security_id, provider, annual_dps, known::date as known_date, known_date as share_basis_date,
              known_date as start_date, date '2026-07-01' as end_date, date '2026-03-31' as fiscal_period_end,
              fiscal_period_end as period_end, 12 as period_months, annual_dps as dps, null::double as year_end_dps,
              1 as analyst_count, security_id as source_id, null::double as source_shares
          from (values
              ('own', 'nikkei', '2025-05-12', 0), ('own', 'company', '2025-05-20', 10),
              ('company', 'company', '2025-05-12', 10), ('company', 'nomura', '2025-05-20', 20),
              ('others', 'bloomberg', '2025-05-12', 10), ('others', 'nomura', '2025-05-30', 20),
              ('others', 'nikkei', '2025-06-02', 30),
              ('split', 'nikkei', '2025-05-12', 60),
              ('reit', 'company', '2025-05-12', 10), ('reit', 'nikkei', '2025-05-20', 20)
          ) as forecasts (security_id, provider, known, annual_dps)
      - {input: ref('stg_dividend_forecasts'), rows: []}
      - &split
        input: ref('market_capital_changes')
        rows:
          - {
              security_id: split, change_number: 1, ex_date: 2025-05-29, next_ex_date: 9999-12-31, cash_per_share: 0,
              price_divisor: 3, shares_before: 1, cumulative_split_ratio: 3,
            }
    expect:
      format: csv
      rows: |
        security_id,provider,annual_dps,pays_year_end_dividend
        own,nikkei,0,false
        company,company,10,true
        others,nomura,20,true
        split,nikkei,20,true
        reit,company,10,true

  - name: accounts_are_ifrs_then_consolidated_then_us_gaap_then_parent
    description: >
      Nomura footnotes 5 and 7: each period takes its best basis, then its latest restatement, of those known on the
      base date. The expected row of each has a profit of 1.
    model: review_financials
    given:
      - input: ref('review_securities')
        rows: [{snapshot_id: 1, reports_read: 6, security_id: a, base_date: 2025-01-15}]
      - input: ref('stg_financials')
        format: csv
        rows: |
          security_id,fiscal_period_end,known_date,accounting_basis,recurring_profit
          a,2024-12-31,2025-02-14,ifrs,0
          a,2023-12-31,2024-02-14,ifrs,1
          a,2023-12-31,2024-03-14,jgaap_consolidated,0
          a,2022-12-31,2023-02-14,jgaap_consolidated,1
          a,2022-12-31,2023-03-14,us_gaap,0
          a,2022-12-31,2025-01-16,ifrs,0
          a,2021-12-31,2022-02-14,us_gaap,0
          a,2021-12-31,2025-01-15,us_gaap,1
          a,2021-12-31,2022-03-14,jgaap_parent,0
      - input: ref('market_companies')
        format: csv
        rows: |
          security_id,source_id,generation,start_date,end_date,listed_from
          a,a,0,0001-01-01,9999-12-31,0001-01-01
    expect:
      format: csv
      rows: |
        periods_back,fiscal_period_end,recurring_profit
        1,2023-12-31,1
        2,2022-12-31,1
        3,2021-12-31,1

  - name: stretches_break_at_each_windows_edges
    description: >
      A window from 7 to 9 January makes a stretch of those days. Its last price is the 8th's, as the 9th has none.
    model: review_price_stretches
    given:
      - input: ref('review_dates')
        rows:
          - {liquidity_start_date: 2025-01-07, base_date: 2025-01-09}
          - {liquidity_start_date: 2025-01-06, base_date: 2025-01-10}
      - input: ref('market_prices')
        format: csv
        rows: |
          series_id,trade_date,price,traded_value
          a,2025-01-06,60,1
          a,2025-01-07,70,2
          a,2025-01-08,80,4
          a,2025-01-09,,
          a,2025-01-10,100,8
          a,2025-01-14,140,16
      - *no_endings
      - &calendar {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        stretch_start,traded_value,trade_date,price
        2025-01-06,1,2025-01-06,60
        2025-01-07,6,2025-01-08,80
        2025-01-10,8,2025-01-10,100

  - name: liquidity_counts_idle_days_but_not_those_before_listing
    description: >
      The window is the five trading days from 6 to 10 January. `old` averages (100 + 400) ÷ 5, and `new`, which lists
      on the 9th, (100 + 400) ÷ 2, as does `again`, which is listed again that day.
    model: review_liquidity
    given:
      - input: ref('review_dates')
        rows: [{snapshot_id: 1, liquidity_start_date: 2025-01-06, base_date: 2025-01-10}]
      - input: ref('review_securities')
        format: csv
        rows: |
          snapshot_id,price_source,security_id,liquidity_start_date,base_date
          1,tokyo,old,2025-01-06,2025-01-10
          1,tokyo,new,2025-01-06,2025-01-10
          1,tokyo,again,2025-01-06,2025-01-10
      - input: ref('market_companies')
        format: csv
        rows: |
          security_id,source_id,start_date,listed_from
          old,old,0001-01-01,0001-01-01
          new,new,0001-01-01,0001-01-01
          again,again,2025-01-09,2025-01-09
      - input: ref('market_price_series')
        format: csv
        rows: |
          price_source,security_id,series_id,first_date
          tokyo,old,old,2024-12-30
          tokyo,new,new,2025-01-09
          tokyo,again,again,2024-12-30
      - input: ref('review_price_stretches')
        format: csv
        rows: |
          series_id,stretch_start,traded_value
          old,2024-12-30,9000
          old,2025-01-06,100
          old,2025-01-10,400
          old,2025-01-14,9000
          new,2025-01-09,100
          new,2025-01-10,400
          again,2025-01-06,9000
          again,2025-01-09,100
          again,2025-01-10,400
      - *calendar
    expect:
      rows:
        - {security_id: old, average_traded_value: 100}
        - {security_id: new, average_traded_value: 250}
        - {security_id: again, average_traded_value: 250}

  - name: relisted_code_has_no_price_until_it_trades_again
    model: review_snapshots
    given:
      - input: ref('review_securities')
        format: csv
        rows: |
          snapshot_id,security_id,price_source,base_date,is_delisted,relisted_on
          1,a,tokyo,2025-05-28,false,2025-05-28
          2,a,tokyo,2025-05-30,false,2025-05-28
      - input: ref('market_price_series')
        rows: [{price_source: tokyo, security_id: a, series_id: a, first_date: 2024-03-01, last_date: 2025-05-29}]
      - input: ref('review_price_stretches')
        rows: [{series_id: a, trade_date: 2024-03-01, price: 10}, {series_id: a, trade_date: 2025-05-29, price: 900}]
      - {input: ref('market_shares'), rows: []}
      - {input: ref('market_capital_changes'), rows: []}
      - {input: ref('review_liquidity'), rows: []}
      - {input: ref('review_forecasts'), rows: []}
    expect:
      rows: [{snapshot_id: 1, price: null}, {snapshot_id: 2, price: 900}]

  - name: last_price_and_share_count_are_restated_for_a_split
    description: >
      Last traded at ¥900 before a 3-for-1 split, the stock is worth ¥300. Its 1,000 shares are 3,000, so with half
      floating its float cap is ¥450,000. Later prices and counts are not seen.
    model: review_snapshots
    given:
      - input: ref('review_securities')
        rows: [{snapshot_id: 1, security_id: split, price_source: tokyo, base_date: 2025-05-30, is_delisted: false}]
      - input: ref('market_price_series')
        rows:
          - price_source: tokyo
            security_id: split
            series_id: split
            first_date: 2025-05-27
            last_date: 2025-06-02
      - input: ref('review_price_stretches')
        format: csv
        rows: |
          series_id,trade_date,price
          split,2025-05-27,800
          split,2025-05-28,900
          split,2025-05-30,
          split,2025-06-02,310
      - input: ref('market_shares')
        format: csv
        rows: |
          security_id,effective_date,end_date,share_basis_date,shares_outstanding,free_float_ratio
          split,2025-04-01,2025-06-02,2025-04-01,1000,0.5
          split,2025-06-02,,2025-06-02,4000,0.6
      - *split
      - {input: ref('review_liquidity'), rows: []}
      - {input: ref('review_forecasts'), rows: []}
    expect:
      rows: [{price: 300, priced_on: 2025-05-28, shares_outstanding: 3000, float_cap: 450000}]
