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
            {index_id: n, basket_number: 1, linked_group: linked, leg_number: 1, previous_leg: 0, source_leg: 0,
             opens_day: true, security_id: old, operation: enter, new_shares: 100, previous_close: 1200,
             successor_shares: 1, cash_per_share: 0}
          - {<<: *entry, leg_number: 2, security_id: target}
          - {<<: *entry, leg_number: 3, previous_leg: 1, operation: leave}
          - {<<: *entry, leg_number: 4, source_leg: 3, security_id: heir, operation: receive, takes_over_price: true,
             previous_close: 1000}
          - {<<: *entry, leg_number: 5, previous_leg: 2, security_id: target, operation: leave}
          - {<<: *entry, leg_number: 6, previous_leg: 4, source_leg: 5, security_id: heir, operation: receive,
             previous_close: 1000, opens_day: false}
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
            {index_id: t, basket_number: 0, linked_group: official, leg_number: 1, previous_leg: 0, source_leg: 0,
             opens_day: true, operation: enter, new_shares: 100000, ratio_decimals: 5, largest_ratio: 9.99999}
          - &reset
            {<<: *opening, leg_number: 2, previous_leg: 1, operation: recount, count_before: 100000000,
             count_after: 150000000, needs_round_ratio: true}
          - {<<: *opening, linked_group: fund, new_shares: 100400}
          - {<<: *reset, linked_group: fund}
    expect:
      format: csv
      rows: |
        leg_number,shares_after
        1,100000
        2,100500
        1,100400
