unit_tests:
  - name: nomura_universe_is_fixed_on_15_october
    description: >
      2.1: a stock listed on 15 October is in, as is its heir. One listed a day later, or listed again then, is not, nor
      is one with no prices. Supervision counts on that day only, and a designation for delisting up to the base date. A
      tender offer excludes if it closes by the review's effective date, 10 February. Preferred shares, REITs, foreign
      stocks and the Bank of Japan are out.
    model: nomura_universe
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: n, rulebook: nomura, fixing_month: 10, fixing_day: 15, central_bank_code: "8301"}
      - input: ref('index_baskets')
        rows:
          - {index_id: n, basket_number: 1, is_given: false, base_date: 2025-01-15, cutoff_date: 2025-01-15}
      - {input: ref('review_schedule'), rows: [{index_id: n, base_date: 2025-01-15, effective_date: 2025-02-10}]}
      - input: ref('review_universe')
        format: sql
        rows: |
          select
              'n' as index_id, 1 as basket_number, 'nomura' as rulebook, 1000 as price, security_id,
              if(security_id in ('preferred', 'reit', 'foreign'), security_id, 'common') as security_type
          from unnest([
              'relisted', 'on_the_day', 'day_after', 'preferred', 'reit', 'foreign', '8301', 'supervised', 'released',
              'supervised_later', 'doomed', 'doomed_later', 'offer_closes', 'offer_runs_on', 'offer_over', 'heir'
          ]) as universe (security_id)
      - input: ref('market_companies')
        format: csv
        rows: |
          security_id,source_id,generation,start_date,listed_from,succession_date
          on_the_day,on_the_day,0,0001-01-01,0001-01-01,
          day_after,day_after,0,0001-01-01,0001-01-01,
          relisted,relisted,0,2024-10-16,2024-10-16,
          heir,predecessor,1,2024-12-02,0001-01-01,2024-12-02
          supervised,supervised,0,0001-01-01,0001-01-01,
          released,released,0,0001-01-01,0001-01-01,
          supervised_later,supervised_later,0,0001-01-01,0001-01-01,
          doomed,doomed,0,0001-01-01,0001-01-01,
      - input: ref('market_price_series')
        format: csv
        rows: |
          price_source,security_id,first_date
          composite,on_the_day,2024-10-15
          composite,day_after,2024-10-16
          composite,relisted,2024-01-04
          composite,predecessor,2024-01-04
          composite,supervised,2024-01-04
          composite,released,2024-01-04
          composite,supervised_later,2024-01-04
          composite,doomed,2024-01-04
      - input: ref('market_designations')
        format: csv
        rows: |
          security_id,designation,start_date,end_date,stated_end_date
          supervised,supervision,2024-10-15,2024-10-16,2024-10-16
          released,supervision,2024-09-02,2024-10-15,2024-10-15
          supervised_later,supervision,2024-10-16,,
          doomed,to_be_delisted,2024-10-01,,
          offer_closes,tender_offer,2025-01-06,2025-02-11,2025-02-11
          offer_runs_on,tender_offer,2025-01-06,2025-02-13,2025-02-13
          offer_over,tender_offer,2024-09-02,2024-10-15,2024-10-15
      - input: ref('nomura_designations')
        rows: [{index_id: n, security_id: doomed_later, cause_date: 2025-01-15, effective_date: 2025-01-21}]
      - {input: ref('market_horizon'), rows: [{first_date: 2024-01-04}]}
      - &calendar {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        security_id,is_listed,is_common_stock,is_designated,is_tender_target
        on_the_day,true,true,false,false
        day_after,false,true,false,false
        relisted,false,true,false,false
        heir,true,true,false,false
        preferred,false,false,false,false
        reit,false,false,false,false
        foreign,false,false,false,false
        8301,false,false,false,false
        supervised,true,true,true,false
        released,true,true,false,false
        supervised_later,true,true,false,false
        doomed,true,true,true,false
        doomed_later,false,true,true,false
        offer_closes,false,true,false,true
        offer_runs_on,false,true,false,false
        offer_over,false,true,false,false

  - name: nomura_takes_the_furthest_forecast_within_a_year
    description: >
      Footnote 3: on 15 January 2025, the furthest period that ends from February 2025 to January 2026. With none, the
      current period.
    model: nomura_dividends
    given:
      - &dates
        input: ref('review_dates')
        rows:
          - index_id: n
            basket_number: 1
            snapshot_id: 1
            rulebook: nomura
            base_date: 2025-01-15
            cutoff_date: 2025-01-15
            announcement_date: 2025-01-27
            forecast_provider: nomura
      - input: ref('review_snapshots')
        format: sql
        rows: |
          select 1 as snapshot_id, 1 as shares_outstanding, unnest(['january', 'february', 'december']) as security_id
      - input: ref('review_forecasts')
        format: csv
        rows: |
          snapshot_id,security_id,period_number,period_end,dps
          1,january,1,2025-01-31,10
          1,january,2,2026-01-31,20
          1,february,1,2025-02-28,10
          1,february,2,2026-02-28,20
          1,december,1,2024-12-31,10
      - &no_accounts {input: ref('review_financials'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,forecast_period_end,annual_dps
        january,2026-01-31,20
        february,2025-02-28,10
        december,2024-12-31,10

  - name: nomura_averages_doe_and_total_dividends
    description: >
      Footnote 7 and 3.3.1, with a forecast of ¥6 on 10 shares. `full` has (60 ÷ 1,000 + 40 ÷ 1,000 + 20 ÷ 400) ÷ 3 =
      5%, and (60 + 40 + 20) ÷ 3 = 40. A missing year counts as 0, and so does a year with no equity: (6% + 3%) ÷ 3.
    model: nomura_dividends
    given:
      - *dates
      - input: ref('review_snapshots')
        format: sql
        rows: select 1 as snapshot_id, 10 as shares_outstanding, unnest(['full', 'young', 'no_equity']) as security_id
      - input: ref('review_forecasts')
        format: sql
        rows: |
          select
              1 as snapshot_id, unnest(['full', 'young', 'no_equity']) as security_id, 1 as period_number,
              date '2025-03-31' as period_end, 6 as dps, 'nomura' as provider
      - input: ref('review_financials')
        format: csv
        rows: |
          snapshot_id,security_id,periods_back,fiscal_period_end,total_dividends,shareholders_equity
          1,full,1,2024-03-31,40,1000
          1,full,2,2023-03-31,20,400
          1,full,3,2022-03-31,999,100
          1,young,1,2024-03-31,30,1000
          1,no_equity,1,2024-03-31,30,1000
          1,no_equity,2,2023-03-31,15,0
    expect:
      format: csv
      rows: |
        security_id,average_doe,average_total_dividend
        full,0.05,40
        young,0.03,30
        no_equity,0.03,35

  - name: nomura_looks_for_losses_in_three_years_to_september
    description: >
      2.2 and footnote 5: for January 2025, the periods that end from October 2021 to September 2024. Zero is no loss.
    model: nomura_eligibility
    given:
      - &rules
        input: ref('index_rules')
        rows:
          - index_id: n
            loss_years: 3
            profit_cutoff_months: 4
            float_cap_share: 1
            liquidity_count: 500
            doe_share: 1
            forecast_provider: nomura
      - &universe
        input: ref('nomura_universe')
        format: sql
        rows: |
          select
              *, 'n' as index_id, 1 as basket_number, 1 as snapshot_id, date '2025-01-15' as base_date, 1000 as price,
              3 as fiscal_year_end_month, true as is_listed, true as is_common_stock, false as is_designated,
              false as is_tender_target, false as is_forced_in, false as is_forced_out
          from (values ('a', 50, 1), ('b', 30, 2), ('c', 10, 3), ('d', 6, 4), ('e', 4, 5))
              as universe (security_id, float_cap, average_traded_value)
      - &dividends
        input: ref('nomura_dividends')
        format: sql
        rows: |
          select
              *, 1 as snapshot_id, date '2025-03-31' as forecast_period_end, 'nomura' as forecast_provider,
              1 as average_total_dividend
          from (values ('a', 30, 0.01), ('b', 40, 0.05), ('c', 40, 0.04), ('d', 50, 0.03), ('e', 60, 0.02))
              as dividends (security_id, annual_dps, average_doe)
      - input: ref('review_financials')
        format: csv
        rows: |
          snapshot_id,security_id,fiscal_period_end,recurring_profit
          1,a,2021-09-30,-1
          1,b,2021-10-31,-1
          1,c,2024-09-30,-1
          1,d,2024-10-31,-1
          1,e,2024-03-31,0
      - *dates
      - *calendar
      - &horizon {input: ref('market_horizon'), rows: [{last_date: 2025-12-30}]}
      - &no_forecasts {input: ref('market_forecasts'), rows: []}
      - &no_splits {input: ref('market_capital_changes'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,passes_profit
        a,true
        b,false
        c,false
        d,true
        e,true

  - name: nomura_cuts_by_float_cap_and_traded_value
    description: >
      2.2: the float caps are 50, 30, 10, 6 and 4%, so `c` crosses the 85% line and is inside. The liquidity cut, here
      of four, ranks the whole universe and drops `a`. Footnote 8: `b` and `c` both yield 4%, and the larger comes
      first.
    model: nomura_eligibility
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: n, float_cap_share: 0.85, liquidity_count: 4, doe_share: 1}
      - *universe
      - *dividends
      - *no_accounts
      - *dates
      - *calendar
      - *horizon
      - *no_forecasts
      - *no_splits
    expect:
      format: csv
      rows: |
        security_id,passes_size,passes_liquidity,yield_rank
        a,true,false,
        b,true,true,1
        c,true,true,2
        d,false,true,
        e,false,true,

  - name: nomura_keeps_two_thirds_by_doe
    description: >
      2.2: `b` has the best DOE but made a loss, so the cut is among four. Two-thirds of 4 is 2.67, and the third
      crosses the line and is inside.
    model: nomura_eligibility
    given:
      - input: ref('index_rules')
        format: sql
        rows: |
          select
              'n' as index_id, 2 / 3 as doe_share, 3 as loss_years, 4 as profit_cutoff_months, 1e0 as float_cap_share,
              500 as liquidity_count, false as quarter_year_ends_only, 'nomura' as forecast_provider
      - *universe
      - *dividends
      - input: ref('review_financials')
        rows:
          - {snapshot_id: 1, security_id: b, fiscal_period_end: 2024-03-31, recurring_profit: -1}
      - *dates
      - *calendar
      - *horizon
      - *no_forecasts
      - *no_splits
    expect:
      format: csv
      rows: |
        security_id,doe_rank,is_eligible
        a,4,false
        b,,false
        c,1,true
        d,2,true
        e,3,true

  - name: nomura_passes_over_a_dividend_cut_before_the_announcement
    description: >
      Footnote 4: the review is announced on Monday 27 January. A cut to zero on Friday bars `e`, which keeps its rank.
      One on Monday is too late, and a cut to ¥1 or to next year's dividend does not count. The company's own zero bars
      `a`, though an older forecast of Nomura's stands.
    model: nomura_eligibility
    given:
      - *rules
      - *universe
      - *dividends
      - input: ref('market_forecasts')
        format: csv
        rows: |
          security_id,source_id,provider,period_end,known_date,start_date,end_date,dps
          e,e,nomura,2025-03-31,2025-01-24,2025-01-24,2025-07-01,0
          d,d,nomura,2025-03-31,2025-01-27,2025-01-27,2025-07-01,0
          c,c,nomura,2025-03-31,2025-01-24,2025-01-24,2025-07-01,1
          b,b,nomura,2026-03-31,2025-01-24,2025-01-24,2026-07-01,0
          a,a,nomura,2025-03-31,2024-11-08,2024-11-08,2025-07-01,30
          a,a,company,2025-03-31,2025-01-24,2025-01-24,2025-07-01,0
      - *no_accounts
      - *dates
      - *calendar
      - *horizon
      - *no_splits
    expect:
      format: csv
      rows: |
        security_id,yield_rank,is_eligible
        e,1,false
        d,2,true
        b,3,true
        c,4,true
        a,5,false

  - name: nomura_sibling_takes_quarter_year_ends_only
    description: >
      Fig. 1: with no DOE screen `a` stays, though its DOE is the lowest. Only years that end with a quarter count.
    model: nomura_eligibility
    given:
      - input: ref('index_rules')
        rows: [{index_id: n, float_cap_share: 1, liquidity_count: 500, doe_share: 1, quarter_year_ends_only: true}]
      - input: ref('nomura_universe')
        format: sql
        rows: |
          select
              *, 'n' as index_id, 1 as basket_number, 1 as snapshot_id, date '2025-01-15' as base_date, 1000 as price,
              1 as float_cap, 1 as average_traded_value, true as is_listed, true as is_common_stock,
              false as is_designated, false as is_tender_target, false as is_forced_in, false as is_forced_out
          from (values ('a', 3), ('b', 12), ('c', 2), ('d', null)) as universe (security_id, fiscal_year_end_month)
      - *dividends
      - *no_accounts
      - *dates
      - *calendar
      - *horizon
      - *no_forecasts
      - *no_splits
    expect:
      format: csv
      rows: |
        security_id,is_eligible
        a,true
        b,true
        c,false
        d,false

  - name: nomura_designation_removes_unless_lately_quoted_elsewhere
    description: >
      4.2: designated on Monday 10 November, or on the Sunday before, a stock leaves on Friday the 14th. It stays if
      Nagoya had a row for it in the last 60 trading days. Older and later rows do not count.
    model: nomura_designations
    given:
      - input: ref('index_rules')
        rows: [{index_id: n, rulebook: nomura, designation_lag_days: 4, primary_exchange_days: 60}]
      - input: ref('market_designations')
        format: csv
        rows: |
          security_id,designation,start_date,exchange
          sunday,to_be_delisted,2025-11-09,
          lately,to_be_delisted,2025-11-10,tokyo
          not_lately,to_be_delisted,2025-11-10,tokyo
      - input: ref('market_quotes')
        format: csv
        rows: |
          security_id,exchange,day_number
          lately,nagoya,41
          not_lately,nagoya,40
          not_lately,nagoya,101
      - input: ref('market_calendar')
        format: csv
        rows: |
          calendar_date,is_trading_day,day_number
          2025-11-09,false,99
          2025-11-10,true,100
          2025-11-13,true,103
          2025-11-14,true,104
    expect:
      rows: [{security_id: sunday, effective_date: 2025-11-14}, {security_id: not_lately, effective_date: 2025-11-14}]
