unit_tests:
  - name: dividends_are_taxed_at_the_rate_of_their_ex_date
    description: >
      Nikkei 5(1): of ¥100,000, the tax is 10.147% in 2013 and 20.315% from 2014. A true-up of as much again is booked
      in 2014, at the rate of 2013.
    model: index_dividends
    given:
      - input: ref('stg_dividends')
        format: csv
        rows: |
          security_id,ex_date,forecast_dps,actual_dps,actual_known_date
          a,2013-12-30,100,200,2014-02-13
          a,2014-01-06,100,,
      - input: ref('basket_holdings')
        rows: [{index_id: n, security_id: a, index_shares: 1000, live_from: 2013-07-01, end_date: 2014-07-01}]
      - {input: ref('index_rules'), rows: [{index_id: n, rulebook: nikkei}]}
      - {input: ref('index_runs'), rows: [{index_id: n, start_date: 2013-07-01}]}
      - {input: ref('market_horizon'), rows: [{last_date: 2014-06-30}]}
      - {input: ref('market_calendar'), format: sql, fixture: as_built}
      - {input: ref('event_rules'), rows: []}
      - {input: ref('withholding_taxes'), format: sql, fixture: as_built}
    expect:
      format: csv
      rows: |
        booking_date,gross_amount,tax
        2013-12-30,100000,10147
        2014-01-06,100000,20315
        2014-02-14,100000,10147
