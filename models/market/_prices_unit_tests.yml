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
    model: nomura_primary_exchanges
    given:
      - &quotes
        input: ref('market_quotes')
        format: sql
        rows: |
          select
              'a' as security_id, exchange, trade_date::date as trade_date, price, volume, volume > 0 as has_traded,
              price * volume as traded_value
          from generate_series(date '2025-01-06', date '2025-01-10', interval 1 day) as days (trade_date),
              lateral (values ('tokyo', 100, 10), ('nagoya', 200, if(day(trade_date) = 7, 0, 50)))
                  as quotes (exchange, price, volume)
      - &listings
        input: ref('market_listings')
        format: csv
        rows: |
          security_id,exchange,first_date,last_date
          a,tokyo,2025-01-06,2025-01-10
          a,nagoya,2025-01-06,2025-01-10
      - &two_days {input: ref('index_parameters'), rows: [{parameter: primary_exchange_days, value: "2"}]}
      - input: ref('market_companies')
        rows: [{security_id: a, generation: 0, listed_from: 2020-01-06, listed_until: 9999-12-31}]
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

  - name: primary_exchange_of_a_relisted_code_ignores_its_earlier_listing
    description: >
      The same trading, but the code is listed again on the 8th. That day has no history, so Tokyo leads. On the 9th
      Nagoya's idle 7th does not count, so the days tie and its volume wins.
    model: nomura_primary_exchanges
    given:
      - *quotes
      - *listings
      - *two_days
      - input: ref('market_companies')
        rows:
          - {security_id: a, generation: 0, listed_from: 2020-01-06, listed_until: 2025-01-08}
          - {security_id: a, generation: 0, listed_from: 2025-01-08, listed_until: 9999-12-31}
      - *calendar
    expect:
      format: csv
      rows: |
        trade_date,primary_exchange
        2025-01-06,tokyo
        2025-01-07,nagoya
        2025-01-08,tokyo
        2025-01-09,nagoya
        2025-01-10,nagoya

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
      - {input: ref('market_quotes'), rows: []}
    expect:
      rows: [{ex_date: 2025-03-27, cumulative_split_ratio: 2}]

  - name: rights_at_or_above_the_previous_close_change_nothing
    description: >
      Each stock closed at ¥500 the day before. Rights at ¥499 stand, and those at ¥500 and ¥501 do not. `split` last
      closed before a split of two, which makes that close ¥250.
    model: market_capital_changes
    given:
      - input: ref('stg_corporate_actions')
        format: csv
        rows: |
          security_id,action_type,ex_date,ratio,amount
          below,rights,2025-03-28,1,499
          at,rights,2025-03-28,1,500
          above,rights,2025-03-28,1,501
          split,split,2025-03-27,2,
          split,rights,2025-03-28,1,300
      - input: ref('market_quotes')
        format: csv
        rows: |
          security_id,exchange,trade_date,price
          below,tokyo,2025-03-27,500
          below,tokyo,2025-03-28,400
          at,tokyo,2025-03-27,500
          above,tokyo,2025-03-27,500
          split,tokyo,2025-03-26,500
      - {input: ref('market_endings'), rows: []}
      - *calendar
    expect:
      format: csv
      rows: |
        security_id,action_type,cash_per_share,price_divisor
        below,rights,499,2
        split,split,0,2
