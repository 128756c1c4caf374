models:
  - name: nomura_decisions
    description: One row per index, basket and security in view.
  - name: nomura_dividends
    description: One row per snapshot and security.
  - name: nomura_eligibility
    description: One row per index, basket and security in view, with its screens and ranks.
  - name: nomura_maintenance
    description: One row per index, security and event, whether or not the security is a member.
  - name: nomura_schedule
    description: One row per index and base date.
  - name: nomura_selection
    description: One row per index, basket, security and standing with a claim to a seat.
  - name: nomura_standby
    description: One row per index, review and security that may replace a member.
  - name: nomura_universe
    description: One row per index, basket and listed security, with a flag for each exclusion.
  - name: nomura_weights
    description: One row per index, basket and security selected.
  - name: nomura_zero_cuts
    description: One row per security, preferred provider and day on which its forecast turns to zero.
  - name: nomura_designations
    description: One row per index, security and day of removal.
