models:
  - name: bloomberg_decisions
    description: One row per index, basket and security in view.
  - name: bloomberg_eligibility
    description: One row per index, basket and security in view, with its yield and its place by size.
  - name: bloomberg_maintenance
    description: One row per index, security and event, whether or not the security is a member.
  - name: bloomberg_orders
    description: One row per index and basket.
  - name: bloomberg_schedule
    description: One row per index and base date.
  - name: bloomberg_selection
    description: One row per index and basket. `members` is the result.
  - name: bloomberg_weights
    description: One row per index, basket and security selected.
  - name: bloomberg_dividends
    description: One row per snapshot and security with a forecast.
