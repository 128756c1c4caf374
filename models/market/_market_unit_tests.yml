unit_tests:
  - name: price_is_special_quote_then_close_then_base_price
    description: >
      Nikkei 4(3) and Nomura footnote 3. Traded value falls back to close × volume. A row on a holiday is left out.
    model: market_quotes
    given:
      - input: ref('stg_prices')
        format: csv
        rows: |
          trade_date,special_quote,close,base_price,traded_value,volume
          2025-01-07,103,102,101,5000,10
          2025-01-08,,102,101,,10
          2025-01-09,,,101,,
          2025-01-10,,,,,
          2025-01-13,,102,,,
      - &calendar {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        trade_date,price,traded_value
        2025-01-07,103,5000
        2025-01-08,102,1020
        2025-01-09,101,
        2025-01-10,,

  - name: composite_price_follows_days_traded_then_volume
    description: >
      Nomura footnote 3, looking back two days. On the 6th there is no history, so Tokyo leads. On the 7th the days tie
      and Nagoya had more volume. On the 8th and 9th Tokyo has traded on more days. By the 10th Nagoya's idle day has
      left the window.
    model: market_composite_prices
    given:
      - input: ref('market_quotes')
        format: sql
        rows: |
          select
              'a' as security_id, exchange, trade_date::date as trade_date, price, volume, volume > 0 as has_traded,
              price * volume as traded_value
          from generate_series(date '2025-01-06', date '2025-01-10', interval 1 day) as days (trade_date),
              lateral (values ('tokyo', 100, 10), ('nagoya', 200, if(day(trade_date) = 7, 0, 50)))
                  as quotes (exchange, price, volume)
      - input: ref('market_listings')
        format: csv
        rows: |
          security_id,exchange,first_date,last_date
          a,tokyo,2025-01-06,2025-01-10
          a,nagoya,2025-01-06,2025-01-10
      - {input: ref('index_parameters'), rows: [{parameter: primary_exchange_days, value: "2"}]}
      - *calendar
    expect:
      format: csv
      rows: |
        trade_date,price,traded_value
        2025-01-06,100,11000
        2025-01-07,200,1000
        2025-01-08,100,11000
        2025-01-09,100,11000
        2025-01-10,200,11000

  - name: forecast_is_scaled_to_a_year_and_ends
    description: >
      ¥30 for nine months is ¥40 a year, and a REIT's ¥30 for six is ¥60. A forecast ends when it is revised, when its
      period's results are known, or once three whole months have passed since the period.
    model: market_forecasts
    given:
      - input: ref('stg_dividend_forecasts')
        format: csv
        rows: |
          security_id,provider,fiscal_period_end,known_date,dps,period_months
          reported,company,2025-03-31,2024-05-10,30,
          reported,company,2025-03-31,2024-11-08,20,
          silent,company,2025-03-31,2024-08-09,30,9
          reit,company,2025-03-31,2024-11-15,30,
          february,company,2025-02-28,2024-04-10,30,
      - input: ref('stg_financials')
        rows: [{security_id: reported, fiscal_period_end: 2025-03-31, known_date: 2025-05-09}]
      - input: ref('market_securities')
        rows: [{security_id: reit, effective_date: 2024-01-04, fiscal_period_months: 6}]
      - {input: ref('stg_corporate_actions'), rows: []}
      - {input: ref('market_capital_changes'), rows: []}
      - *calendar
    expect:
      format: csv
      rows: |
        security_id,annual_dps,end_date
        reported,30,2024-11-08
        reported,20,2025-05-09
        silent,40,2025-07-01
        reit,60,2025-07-01
        february,30,2025-06-01

  - name: forecast_goes_back_on_the_old_shares_when_its_split_never_applies
    description: >
      ¥30 on the shares after a split of two is ¥60 on those before. A split that applies is left to the day of use.
    model: market_forecasts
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
      - {input: ref('stg_financials'), rows: []}
      - {input: ref('market_securities'), rows: []}
      - *calendar
    expect:
      format: csv
      rows: |
        security_id,provider,annual_dps
        delisted,ahead,60
        delisted,also_ahead,62
        delisted,as_it_trades,60
        listed,ahead,30

  - name: split_is_no_change_of_count
    description: "TSE II.4(3): 1,000 shares become 2,000 in a split, which is no change. One more share is."
    model: market_share_changes
    given:
      - input: ref('stg_shares')
        format: csv
        rows: |
          security_id,effective_date,shares_outstanding
          a,2025-01-06,1000
          a,2025-04-01,2000
          a,2025-07-01,2001
      - input: ref('market_capital_changes')
        rows: [{security_id: a, ex_date: 2025-03-28, next_ex_date: 9999-12-31, cumulative_split_ratio: 2}]
      - *calendar
    expect:
      rows: [{trade_date: 2025-07-01, count_before: 2000, count_after: 2001}]

  - name: merger_without_a_listed_acquirer_is_another_ending
    description: >
      A merger for cash alone, or into an unknown company, is a delisting. One into a company with no earlier price is a
      share transfer. A delisting day on a Saturday moves to Monday.
    model: market_endings
    given:
      - input: ref('stg_corporate_actions')
        format: csv
        rows: |
          security_id,action_type,ex_date,effective_date,ratio,amount,related_security_id
          for_shares,merger,2025-03-28,2025-04-01,0.5,,listed
          for_cash,merger,2025-03-28,2025-04-01,,900,listed
          into_unknown,merger,2025-03-28,2025-04-01,0.5,,private
          into_new,merger,2025-03-28,2025-04-01,0.5,,new
          saturday,delisting,2025-03-29,,,,
      - {input: ref('stg_securities'), rows: [{security_id: listed}, {security_id: new}]}
      - input: ref('market_listings')
        rows: [{security_id: listed, first_date: 2024-01-04}, {security_id: new, first_date: 2025-04-01}]
      - *calendar
    expect:
      format: csv
      rows: |
        security_id,ending_type,successor_id,succession_date
        for_shares,merger,listed,2025-04-01
        for_cash,delisting,,2025-03-28
        into_unknown,delisting,,2025-03-28
        into_new,share_transfer,new,2025-04-01
        saturday,delisting,,2025-03-31

  - name: delisted_company_has_no_capital_changes_before_its_succession
    model: market_capital_changes
    given:
      - input: ref('stg_corporate_actions')
        format: csv
        rows: |
          security_id,action_type,ex_date,ratio
          a,split,2025-03-27,2
          a,split,2025-03-28,3
          a,split,2025-03-31,0.001
      - input: ref('market_endings')
        rows: [{security_id: a, delisting_date: 2025-03-28, succession_date: 2025-04-01}]
      - *calendar
    expect:
      rows: [{ex_date: 2025-03-27, cumulative_split_ratio: 2}]
