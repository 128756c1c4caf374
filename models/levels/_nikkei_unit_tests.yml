unit_tests:
  - name: first_divisor_rounds_a_half_up
    description: >
      Nikkei 4(5): ¥14,482,754,075.5 ÷ 10,000 is 1,448,275.40755, which binary fractions put below the half.
    model: nikkei_divisor
    given:
      - input: ref('daily_values')
        format: sql
        rows: |
          select
              'n' as index_id, 'nikkei' as rulebook, date '2016-06-29' as trade_date, null as previous_value,
              null as opening_value, 14482754075.5::double / 10000 as first_divisor
      - &decimals {input: ref('index_rules'), rows: [{index_id: n, divisor_decimals: 4}]}
    expect:
      rows: [{divisor: 1448275.4076}]

  - name: nikkei_carries_the_rounded_divisor
    description: >
      4(5): a basket of ¥300 becomes one of ¥400, so 1,000 becomes 1,333.3333. When the basket then trebles, the divisor
      is 3,999.9999 and not 4,000.
    model: nikkei_divisor
    given:
      - input: ref('daily_values')
        format: csv
        rows: |
          index_id,rulebook,trade_date,first_divisor,previous_value,opening_value
          n,nikkei,2025-07-01,1000,,
          n,nikkei,2025-07-02,1000,300,400
          n,nikkei,2025-07-03,1000,410,410
          n,nikkei,2025-07-04,1000,400,1200
      - *decimals
    expect:
      format: csv
      rows: |
        trade_date,divisor
        2025-07-01,1000
        2025-07-02,1333.3333
        2025-07-03,1333.3333
        2025-07-04,3999.9999

  - name: nikkei_total_return_chains_published_figures
    description: >
      5(1): 10,000 × (101.00 + 0.13) ÷ 100.00 is 10,113, and that × 102 ÷ 101 is 10,213.13. Four times as much is
      40,852.52, where the unrounded 10,213.1287 would give 40,852.51.
    model: nikkei_total_return
    given:
      - input: ref('daily_income')
        format: csv
        rows: |
          index_id,rulebook,return_type,level_decimals,starting_level,trade_date,price_level,points
          n,nikkei,total,2,10000,2025-07-01,100.004,0
          n,nikkei,total,2,10000,2025-07-02,100.996,0.125
          n,nikkei,total,2,10000,2025-07-03,102,0
          n,nikkei,total,2,10000,2025-07-04,408,0
    expect:
      format: csv
      rows: |
        trade_date,level
        2025-07-01,10000
        2025-07-02,10113
        2025-07-03,10213.13
        2025-07-04,40852.52

  - name: nikkei_year_end_dividend_waits_for_the_meeting
    description: >
      5(1): an interim dividend announced on Friday 9 May is trued up on Monday. A year-end one waits for the day after
      its meeting, which is on 25 June unless a day is given or the actual became known in June. A report for March also
      shows a year-end.
    model: nikkei_true_ups
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, meeting_months: 3, meeting_day: 25}]}
      - input: ref('earned_dividends')
        format: csv
        rows: |
          index_id,rulebook,security_id,ex_date,actual_known_date,approved_date
          n,nikkei,interim,2025-03-28,2025-05-09,
          n,nikkei,year_end,2025-03-28,2025-05-09,
          n,nikkei,approved,2025-03-28,2025-05-09,2025-06-20
          n,nikkei,known_in_june,2025-03-28,2025-06-02,
          n,nikkei,reported,2025-03-28,2025-05-09,
      - input: ref('market_securities')
        format: csv
        rows: |
          security_id,effective_date,fiscal_year_end_month
          interim,2024-01-04,9
          year_end,2024-01-04,3
          approved,2024-01-04,3
          known_in_june,2024-01-04,3
      - input: ref('stg_financials')
        rows: [{security_id: reported, fiscal_period_end: 2025-03-31, known_date: 2025-05-09}]
      - {input: ref('market_fiscal_periods'), rows: []}
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        security_id,true_up_date
        interim,2025-05-12
        year_end,2025-06-26
        approved,2025-06-23
        known_in_june,2025-06-03
        reported,2025-06-26
