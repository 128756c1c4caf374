models:
  - name: nikkei_eligibility
    description: One row per index, review or month-end, and security in view.
    columns:
      - name: is_in_parent
        description: "{{ doc('haito', 'is_in_parent') }}"
      - name: has_current_rules
        description: False for a review before the buffer began. 3(5) gives those fewer exclusions.
      - name: dividend_yield
        description: "{{ doc('haito', 'dividend_yield') }}"
      - name: losses_in_a_row
        description: Net losses in a row, counted back from the latest period.
      - name: passes_report
        description: True if it has reported all that is due. Null before that rule began.
      - name: passes_losses
        description: False after three net losses in a row.
      - name: passes_dividend
        description: True if a year-end dividend is forecast. Null with no forecast, or before that rule began.
      - name: yield_rank
        description: >
          Rank by yield, then traded value, among the parent's members with a yield and the report that is due.
      - name: is_eligible
        description: True if it is ranked, and neither 3(3)(a) to (c) nor an override passes it over.
      - name: liquidity_rank
        description: >
          Rank by average traded value among the parent's members. An outsider has the rank that it would take.
