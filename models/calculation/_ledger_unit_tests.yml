unit_tests:
  - name: acquirer_gains_shares_at_its_own_close
    description: >
      On one day `old` is transferred into `heir` and `target` merges into it, each with 100 shares and one for one. The
      first hundred come at the old company's ¥1,200, and the second at the heir's own ¥1,000.
    model: basket_ledger
    given:
      - input: ref('basket_legs')
        rows:
          - &entry
            {index_id: n, basket_number: 1, strand: linked, leg_number: 1, previous_leg: 0, giver_leg: 0, opens_day: true,
             security_id: old, operation: enter, new_shares: 100, previous_close: 1200, ratio: 1, cash_per_share: 0}
          - {<<: *entry, leg_number: 2, security_id: target}
          - {<<: *entry, leg_number: 3, previous_leg: 1, operation: leave}
          - {<<: *entry, leg_number: 4, giver_leg: 3, security_id: heir, operation: receive, event_type: share_transfer,
             previous_close: 1000}
          - {<<: *entry, leg_number: 5, previous_leg: 2, security_id: target, operation: leave}
          - {<<: *entry, leg_number: 6, previous_leg: 4, giver_leg: 5, security_id: heir, operation: receive,
             event_type: merger, previous_close: 1000, opens_day: false}
    expect:
      format: csv
      rows: |
        leg_number,shares_after,price_after
        1,100,1200
        2,100,1200
        3,,1200
        4,100,1200
        5,,1200
        6,200,1100

  - name: only_opening_shares_with_a_coefficient_are_reset
    description: >
      TSE II.4(3): 100 million shares become 150 million. Index shares of 100,000 have the coefficient 0.001, which is
      reset to 0.00067, or 100,500 shares. A fund's 100,400 shares have none, so they stay and nothing is recorded.
    model: basket_ledger
    given:
      - input: ref('basket_legs')
        rows:
          - &opening
            {index_id: t, basket_number: 0, strand: official, leg_number: 1, previous_leg: 0, giver_leg: 0,
             opens_day: true, operation: enter, new_shares: 100000, coefficient_decimals: 5, max_coefficient: 9.99999}
          - &reset
            {<<: *opening, leg_number: 2, previous_leg: 1, operation: reset_coefficient, count_before: 100000000,
             count_after: 150000000}
          - {<<: *opening, strand: fund, new_shares: 100400}
          - {<<: *reset, strand: fund}
    expect:
      format: csv
      rows: |
        leg_number,shares_after
        1,100000
        2,100500
        1,100400

  - name: first_divisor_rounds_a_half_up
    description: "Nikkei 4(5): ¥14,482,754,075.5 ÷ 10,000 is 1,448,275.40755, which binary fractions put below the half."
    model: daily_divisors
    given:
      - input: ref('daily_holdings')
        rows: [{index_id: n, trade_date: 2016-06-29, index_shares: 1, price: 14482754075.5}]
      - {input: ref('index_rules'), rows: [{index_id: n, divisor_decimals: 4}]}
      - {input: ref('index_starting_levels'), rows: [{index_id: n, return_type: price, level: 10000}]}
      - {input: ref('index_changes'), rows: []}
    expect:
      rows: [{divisor: 1448275.4076}]
