models:
  - name: tse_selection
    description: One row per index, basket and security in portfolios 1 to 4. Those with a reason are selected.
    columns:
      - name: portfolio
        description: Its portfolio, 1 to 4.
      - name: yield_rank
        description: Rank by yield in its portfolio.
      - name: market_cap_share_ahead
        description: Share of its portfolio's market cap that has a higher yield.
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

  - name: tse_group_odds
    description: One row per index and security in its outlook's portfolios 1 to 4.
    columns:
      - name: edge_a
        description: The yield at which it would enter or leave group A. Null if it has no yield above zero.
      - name: edge_b
        description: The same for groups A and B together.
      - name: chance_a
        description: Its chance of being in group A at the review.
      - name: chance_a_or_b
        description: Its chance of being in group A or B.

  - name: tse_contenders
    description: One row per index and security that competes for a seat in its outlook, with its cut and its chance.
