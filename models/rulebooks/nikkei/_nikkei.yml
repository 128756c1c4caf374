models:
  - name: nikkei_decisions
    description: One row per index, basket and security in view.
  - name: nikkei_eligibility
    description: One row per index, review or month-end, and security in view.
  - name: nikkei_maintenance
    description: One row per index, security and event, whether or not the security is a member.
  - name: nikkei_schedule
    description: One row per index and base date.
  - name: nikkei_selection
    description: One row per index, basket, security and standing with a claim to a seat.
  - name: nikkei_standby
    description: One row per index, month-end and security that may top it up.
  - name: nikkei_top_ups
    description: One row per index, basket and top-up.
  - name: nikkei_weight_factors
    description: One row per index, review or month-end, and security in view.
  - name: nikkei_weights
    description: One row per index, basket and security selected.
