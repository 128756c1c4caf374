unit_tests:
  - name: nikkei_review_dates
    description: >
      3(3): the last trading days of May and June. 31 May 2025 and 29 and 30 June 2024 fall at weekends. 3(5): the
      inception date has a review of its own, held from that close.
    model: nikkei_schedule
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: n, rulebook: nikkei, inception_date: 2024-01-04, base_month: 5, announcement_days: 10}
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
      - {input: ref('review_date_exceptions'), rows: []}
    expect:
      format: csv
      rows: |
        base_date,announcement_date,effective_date
        2024-01-04,2024-01-04,2024-01-05
        2024-05-31,2024-06-14,2024-06-28
        2025-05-30,2025-06-16,2025-06-30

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
              1 as basket_number, 1 as snapshot_id, 1e9 as float_cap, 'nikkei' as forecast_provider,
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
              1 as basket_number, 1 as snapshot_id, 'nikkei225' as parent_id, 1000 as price, 1e9 as float_cap,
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
              *, 'n' as index_id, 'nikkei' as rulebook, make_date(snapshot_id, 5, 29) as base_date,
              false as is_month_end, snapshot_id as basket_number, 'nikkei225' as parent_id, 1000 as price,
              1e9 as float_cap, 1 as average_traded_value, 'nikkei' as forecast_provider,
              annual_dps > 0 as pays_year_end_dividend, false as is_forced_in, false as is_forced_out
          from (values
              (2015, 'no_dividend', 0), (2016, 'no_dividend', 0), (2016, 'no_report', 10), (2017, 'no_report', 10)
          ) as universe (snapshot_id, security_id, annual_dps)
      - {input: ref('review_financials'), rows: []}
    expect:
      format: csv
      rows: |
        base_date,security_id,has_current_rules,is_eligible
        2015-05-29,no_dividend,false,true
        2016-05-29,no_dividend,false,false
        2016-05-29,no_report,false,true
        2017-05-29,no_report,true,false

  - name: nikkei_buffer_turns_at_25_and_100
    description: >
      3(3)① to ③, with each code equal to its rank. 25 is taken whoever it is. From 26 to 100 a member comes before any
      outsider. At 101 a member has no claim at all, nor has a barred company. 3(5): in a plain review, being a member
      makes no difference.
    model: nikkei_selection
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, top_rank: 25, buffer_rank: 100}]}
      - input: ref('nikkei_eligibility')
        format: csv
        rows: |
          index_id,security_id,yield_rank,is_month_end,is_eligible,has_current_rules
          n,barred,1,false,false,true
          n,25,25,false,true,true
          n,26,26,false,true,true
          n,100,100,false,true,true
          n,101,101,false,true,true
          n,plain,101,false,true,false
      - {input: ref('decision_reasons'), format: sql, fixture: as_built}
    expect:
      format: csv
      rows: |
        security_id,is_member,reason,priority
        25,true,top_yield,2
        25,false,top_yield,2
        26,true,buffer,3
        26,false,next_best_yield,4
        100,true,buffer,3
        100,false,next_best_yield,4
        101,false,next_best_yield,4
        plain,true,plain_top_yield,2
        plain,false,plain_top_yield,2

  - name: nikkei_stands_by_until_barred
    description: >
      3(4): June's eligible companies may top the index up. One that leaves the Nikkei 225 on 1 July may not from then.
      A removal before the ranking is no bar.
    model: nikkei_standby
    given:
      - input: ref('nikkei_eligibility')
        format: csv
        rows: |
          index_id,base_date,is_month_end,security_id,is_eligible
          n,2025-06-30,true,excluded,false
          n,2025-06-30,true,leaving,true
          n,2025-06-30,true,recovered,true
      - input: ref('nikkei_maintenance')
        format: csv
        rows: |
          index_id,security_id,effective_date,barred_from
          n,leaving,2025-07-01,2025-07-01
          n,recovered,2025-03-11,2025-03-11
    expect:
      rows: [{security_id: leaving, barred_from: 2025-07-01}, {security_id: recovered, barred_from: null}]

  - name: nikkei_checks_dividends_except_from_march_to_may
    description: >
      3(4): a zero dividend at February's or June's end removes a member on the next month's 7th trading day. At the end
      of March or May it waits for the review.
    model: nikkei_maintenance
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: n, rulebook: nikkei, base_month: 5, unchecked_months: 3, zero_dividend_lag_days: 7}
      - input: ref('nikkei_eligibility')
        format: csv
        rows: |
          index_id,security_id,base_date,is_month_end,pays_year_end_dividend
          n,february,2024-02-29,true,false
          n,march,2024-03-29,true,false
          n,may,2024-05-31,true,false
          n,june,2024-06-28,true,false
          n,payer,2024-06-28,true,true
          n,no_forecast,2024-06-28,true,
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
      - {input: ref('market_endings'), rows: []}
      - {input: ref('market_parent_exits'), rows: []}
      - {input: ref('stg_memberships'), rows: []}
      - {input: ref('index_overrides'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,event_type,effective_date
        february,zero_dividend,2024-03-11
        june,zero_dividend,2024-07-09
