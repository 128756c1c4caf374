models:
  - name: tse_selection
    description: One row per index, basket and security in portfolios 1 to 4. Those with a reason are selected.
    columns:
      - name: portfolio
        description: Its portfolio, 1 to 4.
      - name: yield_rank
        description: Rank by yield in its portfolio.
      - name: yield_group
        description: >
          By yield, A for the portfolio's first third of market cap, B for the second and C for the rest. C also has
          those with no forecast, and D those that pay nothing.
      - name: seat_rank
        description: >
          Its place in the portfolio's queue: those forced in, then by group and market cap. Null if an override
          excludes it.
      - name: seats
        description: Seats in the portfolio.
      - name: reason
        description: >
          The step that seated it: override_include, or group_a to group_d. Null if it has no seat.

  - name: tse_decisions
    description: One row per index, basket and security in view.
    columns:
      - name: seat_reason
        description: "{{ doc('haito', 'seat_reason') }}"
      - name: screens
        description: "{{ doc('haito', 'screens') }}"
      - name: failed_reason
        description: "{{ doc('haito', 'failed_reason') }}"
      - name: failed_value
        description: "{{ doc('haito', 'failed_value') }}"
      - name: failed_threshold
        description: "{{ doc('haito', 'failed_threshold') }}"
