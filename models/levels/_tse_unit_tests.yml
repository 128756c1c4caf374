unit_tests:
  - name: tse_early_true_up_comes_before_a_closed_7th
    description: >
      II.2: under the early rule, March's dividends are trued up on 7 June. In 2020 that is a Sunday, so it is Friday
      the 5th. One that is known only after that waits for the month-end, as does any that goes ex from April 2020.
    model: tse_true_ups
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: t, true_up_start_date: 2020-04-01, true_up_lag_days: 2, early_true_up_months: 3,
             early_true_up_day: 7}
      - input: ref('earned_dividends')
        format: csv
        rows: |
          index_id,rulebook,security_id,ex_date,actual_known_date
          t,tse,open_7th,2019-03-27,2019-05-15
          t,tse,closed_7th,2020-03-30,2020-05-15
          t,tse,known_late,2020-03-30,2020-06-08
          t,tse,later_rule,2020-09-29,2020-11-06
      - {input: ref('market_calendar'), format: sql, fixture: as_built}
    expect:
      format: csv
      rows: |
        security_id,true_up_date
        open_7th,2019-06-07
        closed_7th,2020-06-05
        known_late,2020-06-30
        later_rule,2020-11-30
