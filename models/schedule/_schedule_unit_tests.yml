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
      - &calendar {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
      - {input: ref('review_date_exceptions'), rows: []}
    expect:
      format: csv
      rows: |
        base_date,announcement_date,effective_date
        2024-01-04,2024-01-04,2024-01-05
        2024-05-31,2024-06-14,2024-06-28
        2025-05-30,2025-06-16,2025-06-30

  - name: nomura_review_dates
    description: >
      3.1, 3.2 and 3.4: 10 February 2024 is a Saturday and the 12th a holiday, so the review takes effect on the 13th. A
      base date on a closed day, here the 13th, moves back. The sibling takes November's fifth trading day and
      December's first.
    model: nomura_schedule
    given:
      - input: ref('index_rules')
        format: csv
        rows: |
          index_id,rulebook,base_month,base_day,base_day_counts_trading_days,effective_day,announcement_days
          parent,nomura,1,15,false,10,10
          thirteenth,nomura,1,13,false,10,10
          sibling,nomura,11,5,true,1,10
      - *calendar
    expect:
      format: csv
      rows: |
        index_id,base_date,announcement_date,effective_date
        parent,2024-01-15,2024-01-29,2024-02-13
        parent,2025-01-15,2025-01-27,2025-02-10
        thirteenth,2024-01-12,2024-01-29,2024-02-13
        thirteenth,2025-01-10,2025-01-27,2025-02-10
        sibling,2024-11-08,2024-11-18,2024-12-02
        sibling,2025-11-10,2025-11-14,2025-12-01

  - name: bloomberg_review_dates
    description: >
      3: selection on each quarter's last trading day, the announcement four trading days later, and the new basket from
      the eleventh. Holidays push July and October 2024, and January and October 2025, back. The last review falls off
      this calendar.
    model: bloomberg_schedule
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: b, rulebook: bloomberg, review_interval_months: 3, announcement_days: 4, rebalance_days: 10}
      - *calendar
    expect:
      format: csv
      rows: |
        base_date,announcement_date,effective_date
        2024-03-29,2024-04-04,2024-04-15
        2024-06-28,2024-07-04,2024-07-16
        2024-09-30,2024-10-04,2024-10-16
        2024-12-30,2025-01-09,2025-01-21
        2025-03-31,2025-04-04,2025-04-15
        2025-06-30,2025-07-04,2025-07-15
        2025-09-30,2025-10-06,2025-10-16
        2025-12-30,,

  - name: tse_review_dates
    description: >
      II.3(1)a: January's and July's first Wednesday. Tokyo is closed on 3 January 2024 and 1 January 2025, so those
      take the second. The review takes effect on the month's last trading day, five trading days after its
      announcement.
    model: tse_schedule
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: t, rulebook: tse, base_month: 1, review_interval_months: 6, announcement_days: 5}
      - *calendar
    expect:
      format: csv
      rows: |
        base_date,announcement_date,effective_date
        2024-01-10,2024-01-24,2024-01-31
        2024-07-03,2024-07-24,2024-07-31
        2025-01-08,2025-01-24,2025-01-31
        2025-07-02,2025-07-24,2025-07-31

  - name: liquidity_windows
    description: >
      To Friday 30 May 2025: twelve months start on 31 May 2024; 90 days on Sunday 2 March, so on the 3rd; and 60
      trading days, 20 in May and 21 in April, on 4 March.
    model: review_dates
    given:
      - input: ref('index_rules')
        format: csv
        rows: |
          index_id,liquidity_months,liquidity_days,liquidity_trading_days
          year,12,,
          calendar_days,,90,
          trading_days,,,60
      - input: ref('index_baskets')
        format: csv
        rows: |
          index_id,is_given,basket_number,base_date
          year,false,1,2025-05-30
          calendar_days,false,1,2025-05-30
          trading_days,false,1,2025-05-30
      - {input: ref('market_horizon'), rows: [{first_date: 2024-01-04, last_date: 2025-12-30}]}
      - *calendar
    expect:
      format: csv
      rows: |
        index_id,liquidity_start_date
        year,2024-05-31
        calendar_days,2025-03-03
        trading_days,2025-03-04
