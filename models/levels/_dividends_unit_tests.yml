unit_tests:
  - name: dividends_are_taxed_at_the_rate_of_their_ex_date
    description: >
      Nikkei 5(1): of ¥100,000, the tax is 10.147% in 2013 and 20.315% from 2014. A true-up of as much again is booked
      in 2014, at the rate of 2013.
    model: index_dividends
    given:
      - input: ref('dividend_terms')
        format: csv
        rows: |
          index_id,rulebook,ex_date,index_shares,ex_date_dps,actual_dps,true_up_date
          n,nikkei,2013-12-30,1000,100,200,2014-02-14
          n,nikkei,2014-01-06,1000,100,,
      - input: ref('daily_divisors')
        format: csv
        rows: |
          index_id,trade_date
          n,2013-12-30
          n,2014-01-06
          n,2014-02-14
      - {input: ref('index_baskets'), rows: []}
      - {input: ref('market_horizon'), rows: [{last_date: 2014-06-30}]}
      - {input: ref('withholding_taxes'), format: sql, fixture: as_built}
    expect:
      format: csv
      rows: |
        booking_date,gross_amount,tax
        2013-12-30,100000,10147
        2014-01-06,100000,20315
        2014-02-14,100000,10147
