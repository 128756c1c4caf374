unit_tests:
  - name: trailing_year_has_each_dividend_once
    description: >
      On 27 September 2024, the year starts after 28 September 2023: each is the eve of its month's last trading day.
      Each index has a level of 100, and a stock that paid 1 point last September, 2 in March and, if it has gone ex, 4
      this September. `earlier` went ex two days earlier than last year, and `later` has yet to. `left` is no longer a
      member, and `joined` has paid in its place. `special` paid 8 more at the start of the month.
    model: fct_index_yields
    given:
      - input: ref('fct_return_contributions')
        format: sql
        rows: |
          select
              unnest(['on_time', 'earlier', 'later', 'joined', 'special']) as index_id, index_id as security_id,
              date '2024-09-27' as month_end_date, 1e0 as closing_weight, 1e0 as closing_price, 'user' as data_source
      - input: ref('index_dividends')
        format: sql
        rows: |
          select
              index_id, coalesce(payer, index_id) as security_id, day::date as booking_date, gross_amount,
              1e0 as ex_date_divisor, false as is_true_up
          from (values
              ('on_time', null, '2023-09-28', 1), ('on_time', null, '2024-03-28', 2),
              ('on_time', null, '2024-09-27', 4),
              ('earlier', null, '2023-09-29', 1), ('earlier', null, '2024-03-28', 2),
              ('earlier', null, '2024-09-27', 4),
              ('later', null, '2023-09-27', 1), ('later', null, '2024-03-28', 2),
              ('joined', 'left', '2023-09-28', 1), ('joined', null, '2024-03-28', 2), ('joined', null, '2024-09-27', 4),
              ('special', null, '2023-09-29', 1), ('special', null, '2024-03-28', 2), ('special', null, '2024-09-02', 8)
          ) as paid (index_id, payer, day, gross_amount)
      - input: ref('index_rules')
        format: sql
        rows: &indices |
          select
              unnest(['on_time', 'earlier', 'later', 'joined', 'special']) as index_id, 'company' as forecast_provider,
              date '2023-09-01' as start_date, date '2024-09-27' as trade_date, 1e0 as divisor, 1e2 as market_value
      - {input: ref('index_runs'), format: sql, rows: *indices}
      - {input: ref('daily_divisors'), format: sql, rows: *indices}
      - {input: ref('market_calendar'), format: sql, fixture: as_built}
      - {input: ref('market_securities'), rows: []}
      - {input: ref('market_forecasts'), rows: []}
      - {input: ref('market_capital_changes'), rows: []}
    expect:
      format: csv
      rows: |
        index_id,trailing_yield
        on_time,0.06
        earlier,0.06
        later,0.03
        joined,0.06
        special,0.11
