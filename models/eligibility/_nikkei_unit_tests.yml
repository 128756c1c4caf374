unit_tests:
  - name: nikkei_ranks_the_parent_by_yield_then_liquidity
    description: >
      3(2) and 3(3): ¥18 on ¥500 ties with ¥36 on ¥1,000, and the more traded comes first. A company outside the Nikkei
      225 is not ranked, nor is one with no forecast, nor one whose last report is for March 2024. A report for April
      2024 is recent enough.
    model: nikkei_eligibility
    given:
      - &rules
        input: ref('index_rules')
        rows:
          - {index_id: n, loss_years: 3, report_month: 3, first_buffer_year: 2017, first_zero_dividend_year: 2016}
      - input: ref('review_universe')
        format: sql
        rows: |
          select
              *, 'n' as index_id, 'nikkei' as rulebook, date '2025-05-30' as base_date, false as is_month_end,
              base_date as cutoff_date, 1 as basket_number, 1 as snapshot_id,
              1e9 as float_cap, 'nikkei' as forecast_provider,
              true as pays_year_end_dividend, false as is_forced_in, false as is_forced_out
          from (values
              ('quiet', 'nikkei225', 18, 500, 10),
              ('traded', 'nikkei225', 36, 1000, 20),
              ('april', 'nikkei225', 35, 1000, 30),
              ('late', 'nikkei225', 90, 1000, 40),
              ('no_forecast', 'nikkei225', null, 1000, 50),
              ('outsider', null, 90, 1000, 1)
          ) as universe (security_id, parent_id, annual_dps, price, average_traded_value)
      - input: ref('review_financials')
        format: csv
        rows: |
          snapshot_id,security_id,periods_back,fiscal_period_end
          1,quiet,1,2025-03-31
          1,traded,1,2025-03-31
          1,april,1,2024-04-30
          1,late,1,2024-03-31
          1,no_forecast,1,2025-03-31
          1,outsider,1,2025-03-31
      - &no_periods {input: ref('market_fiscal_periods'), rows: []}
      - &no_companies {input: ref('market_companies'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,yield_rank,is_eligible,liquidity_rank
        traded,1,true,4
        quiet,2,true,5
        april,3,true,3
        late,,false,2
        no_forecast,,false,1
        outsider,,false,6

  - name: nikkei_exclusions_keep_their_rank
    description: >
      3(3)(a) to (c): three losses in a row, no year-end dividend and an override each bar a company, which keeps its
      rank. Two losses after a year that broke even do not, nor do three that a profit has followed.
    model: nikkei_eligibility
    given:
      - *rules
      - input: ref('review_universe')
        format: sql
        rows: |
          select
              *, 'n' as index_id, 'nikkei' as rulebook, date '2025-05-30' as base_date, false as is_month_end,
              base_date as cutoff_date, 1 as basket_number, 1 as snapshot_id,
              'nikkei225' as parent_id, 1000 as price, 1e9 as float_cap,
              1 as average_traded_value, 'nikkei' as forecast_provider, false as is_forced_in
          from (values
              ('three_losses', 50, true, false),
              ('interim_only', 40, false, false),
              ('overruled', 30, true, true),
              ('two_losses', 20, true, false),
              ('recovered', 10, true, false)
          ) as universe (security_id, annual_dps, pays_year_end_dividend, is_forced_out)
      - input: ref('review_financials')
        format: sql
        rows: |
          select
              1 as snapshot_id, security_id, periods_back, make_date(2026 - periods_back, 3, 31) as fiscal_period_end,
              latest_first[periods_back] as net_income
          from (values
              ('three_losses', [-1, -1, -1, 1]),
              ('interim_only', [1, 1, 1, 1]),
              ('overruled', [1, 1, 1, 1]),
              ('two_losses', [-1, -1, 0, -1]),
              ('recovered', [1, -1, -1, -1])
          ) as results (security_id, latest_first), generate_series(1, 4) as periods (periods_back)
      - *no_periods
      - *no_companies
    expect:
      format: csv
      rows: |
        security_id,yield_rank,is_eligible
        three_losses,1,false
        interim_only,2,false
        overruled,3,false
        two_losses,4,true
        recovered,5,true

  - name: nikkei_early_reviews_exclude_fewer
    description: >
      3(5): a company with no dividend is barred from 2016. One with no report is barred from 2017, as the buffer
      starts.
    model: nikkei_eligibility
    given:
      - *rules
      - input: ref('review_universe')
        format: sql
        rows: |
          select
              *, 'n' as index_id, 'nikkei' as rulebook,
              make_date(snapshot_id, 5, 29) as base_date, base_date as cutoff_date,
              false as is_month_end, snapshot_id as basket_number, 'nikkei225' as parent_id, 1000 as price,
              1e9 as float_cap, 1 as average_traded_value, 'nikkei' as forecast_provider,
              annual_dps > 0 as pays_year_end_dividend, false as is_forced_in, false as is_forced_out
          from (values
              (2015, 'no_dividend', 0), (2016, 'no_dividend', 0), (2016, 'no_report', 10), (2017, 'no_report', 10)
          ) as universe (snapshot_id, security_id, annual_dps)
      - {input: ref('review_financials'), rows: []}
      - *no_periods
      - *no_companies
    expect:
      format: csv
      rows: |
        base_date,security_id,has_current_rules,is_eligible
        2015-05-29,no_dividend,false,true
        2016-05-29,no_dividend,false,false
        2016-05-29,no_report,false,true
        2017-05-29,no_report,true,false
