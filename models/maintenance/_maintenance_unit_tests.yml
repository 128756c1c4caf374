unit_tests:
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
      - {input: ref('market_memberships'), rows: []}
      - {input: ref('index_overrides'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,event_type,effective_date
        february,zero_dividend,2024-03-11
        june,zero_dividend,2024-07-09

  - name: nikkei_seats_no_successor_that_never_enters_the_parent
    description: >
      3(4): a holding company that is delisted on the day it would have entered the Nikkei 225 was never in it.
    model: nikkei_maintenance
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, rulebook: nikkei, successor_days: 5}]}
      - input: ref('market_endings')
        format: csv
        rows: |
          security_id,ending_type,delisting_date,succession_date,successor_id
          succeeded,share_transfer,2025-09-29,2025-10-01,enters
          unsucceeded,share_transfer,2025-09-29,2025-10-01,delisted
      - input: ref('market_memberships')
        format: csv
        rows: |
          universe_id,security_id,start_date,end_date
          nikkei225,enters,2025-10-03,
          nikkei225,delisted,2025-10-03,2025-10-03
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
      - {input: ref('nikkei_eligibility'), rows: []}
      - {input: ref('index_overrides'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,event_type,effective_date,successor_id
        succeeded,share_transfer,2025-10-01,enters
        unsucceeded,share_transfer,2025-09-29,

  - name: tse_designation_on_a_closed_day_counts_from_the_next
    description: >
      II.3(4): designated on Monday 10 November, or on the Sunday before, an issue leaves on Friday the 14th.
    model: tse_maintenance
    given:
      - {input: ref('index_rules'), rows: [{index_id: t, rulebook: tse, designation_lag_days: 4}]}
      - input: ref('market_designations')
        rows:
          - {security_id: sunday, designation: special_alert, start_date: 2025-11-09}
          - {security_id: monday, designation: to_be_delisted, start_date: 2025-11-10}
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
      - {input: ref('market_endings'), rows: []}
      - {input: ref('market_memberships'), rows: []}
      - {input: ref('market_securities'), rows: []}
      - {input: ref('index_overrides'), rows: []}
    expect:
      rows: [{security_id: sunday, effective_date: 2025-11-14}, {security_id: monday, effective_date: 2025-11-14}]
