unit_tests:
  - name: period_closes_with_its_results_or_after_three_months
    description: >
      A period closes when its results are known, or once three whole months have passed. Its length is the forecast's,
      else the security's, else twelve months.
    model: market_fiscal_periods
    given:
      - input: ref('stg_dividend_forecasts')
        format: csv
        rows: |
          security_id,fiscal_period_end,known_date,period_months
          reported,2025-03-31,2024-05-10,
          silent,2025-03-31,2024-08-09,9
          reit,2025-03-31,2024-11-15,
          february,2025-02-28,2024-04-10,
      - input: ref('stg_financials')
        rows: [{security_id: reported, fiscal_period_end: 2025-03-31, known_date: 2025-05-09}]
      - input: ref('market_securities')
        rows: [{security_id: reit, effective_date: 2024-01-04, fiscal_period_months: 6}]
    expect:
      format: csv
      rows: |
        security_id,period_months,period_start,closing_date
        reported,12,2024-04-01,2025-05-09
        silent,9,2024-07-01,2025-07-01
        reit,6,2024-10-01,2025-07-01
        february,12,2024-03-01,2025-06-01

  - name: changed_year_end_abandons_the_old_period
    description: >
      The year to March is abandoned when anyone later forecasts the nine months to December, or the company reports
      them. It is not by a withdrawal, by the next year's forecast, or by an end that moves from 20 to 31 March.
    model: market_fiscal_periods
    given:
      - input: ref('stg_dividend_forecasts')
        format: csv
        rows: |
          security_id,provider,fiscal_period_end,known_date,period_months,is_withdrawn
          forecast,nikkei,2025-03-31,2024-05-10,,false
          forecast,company,2024-12-31,2024-08-09,9,false
          reported,company,2025-03-31,2024-05-10,,false
          kept,company,2025-03-20,2024-05-10,,false
          kept,company,2025-03-31,2024-08-09,,false
          kept,nikkei,2024-12-31,2024-09-02,9,true
          kept,nikkei,2026-03-31,2024-11-08,,false
      - input: ref('stg_financials')
        rows: [{security_id: reported, fiscal_period_end: 2024-12-31, known_date: 2025-02-14}]
      - {input: ref('market_securities'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,period_end,known_date,abandoned_date,closing_date
        forecast,2025-03-31,2024-05-10,2024-08-09,2024-08-09
        forecast,2024-12-31,2024-08-09,,2025-04-01
        reported,2025-03-31,2024-05-10,2025-02-14,2025-02-14
        kept,2025-03-31,2024-05-10,,2025-07-01
        kept,2025-03-31,2024-08-09,,2025-07-01
        kept,2024-12-31,2024-09-02,,2025-04-01
        kept,2026-03-31,2024-11-08,,2026-07-01

  - name: forecast_is_scaled_to_a_year_and_ends
    description: >
      ¥30 for nine months is ¥40 a year, and a REIT's ¥30 for six is ¥60. A forecast ends when it is revised or
      withdrawn, or else when its period closes. A withdrawal is no forecast.
    model: market_stated_forecasts
    given:
      - input: ref('stg_dividend_forecasts')
        format: csv
        rows: |
          security_id,provider,fiscal_period_end,known_date,dps,period_months
          reported,company,2025-03-31,2024-05-10,30,
          reported,company,2025-03-31,2024-11-08,20,
          silent,company,2025-03-31,2024-08-09,30,9
          reit,company,2025-03-31,2024-11-15,30,
          withdrawn,company,2025-03-31,2024-05-10,30,
          withdrawn,company,2025-03-31,2024-08-09,,
      - input: ref('market_fiscal_periods')
        format: csv
        rows: |
          security_id,period_end,known_date,stated_months,period_months,closing_date
          reported,2025-03-31,2024-05-10,0,12,2025-05-09
          reported,2025-03-31,2024-11-08,0,12,2025-05-09
          silent,2025-03-31,2024-08-09,9,9,2025-07-01
          reit,2025-03-31,2024-11-15,0,6,2025-07-01
          withdrawn,2025-03-31,2024-05-10,0,12,2025-07-01
          withdrawn,2025-03-31,2024-08-09,0,12,2025-07-01
      - {input: ref('stg_corporate_actions'), rows: []}
      - {input: ref('market_capital_changes'), rows: []}
      - &calendar {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        security_id,annual_dps,end_date
        reported,30,2024-11-08
        reported,20,2025-05-09
        silent,40,2025-07-01
        reit,60,2025-07-01
        withdrawn,30,2024-08-09

  - name: forecast_goes_back_on_the_old_shares_when_its_split_never_applies
    description: >
      ¥30 on the shares after a split of two is ¥60 on those before. A split that applies is left to the day of use.
    model: market_stated_forecasts
    given:
      - input: ref('stg_dividend_forecasts')
        format: csv
        rows: |
          security_id,provider,fiscal_period_end,known_date,dps,share_basis_date
          delisted,ahead,2025-09-30,2025-03-10,30,2025-03-28
          delisted,also_ahead,2025-09-30,2025-03-10,31,2025-03-28
          delisted,as_it_trades,2025-09-30,2025-03-10,60,
          listed,ahead,2025-09-30,2025-03-10,30,2025-03-28
      - input: ref('stg_corporate_actions')
        rows:
          - {security_id: delisted, action_type: split, ex_date: 2025-03-28, ratio: 2}
          - {security_id: listed, action_type: split, ex_date: 2025-03-28, ratio: 2}
      - {input: ref('market_capital_changes'), rows: [{security_id: listed, ex_date: 2025-03-28}]}
      - input: ref('market_fiscal_periods')
        format: csv
        rows: |
          security_id,period_end,known_date,stated_months,period_months
          delisted,2025-09-30,2025-03-10,0,12
          listed,2025-09-30,2025-03-10,0,12
      - *calendar
    expect:
      format: csv
      rows: |
        security_id,provider,annual_dps
        delisted,ahead,60
        delisted,also_ahead,62
        delisted,as_it_trades,60
        listed,ahead,30
