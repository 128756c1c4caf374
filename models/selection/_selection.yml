models:
  - name: bloomberg_decisions
    description: One row per index, basket and security in view.
  - name: bloomberg_selection
    description: One row per index and basket. `members` is the result.
  - name: membership_seats
    description: One row per index, basket and seat won, at its review or, with an effective date, from standby.
  - name: membership_steps
    description: One row per index, basket and step.
  - name: nikkei_decisions
    description: One row per index, basket and security in view.
  - name: nikkei_selection
    description: One row per index, basket, security and standing with a claim to a seat.
  - name: nomura_decisions
    description: One row per index, basket and security in view.
  - name: nomura_selection
    description: One row per index, basket, security and standing with a claim to a seat.
  - name: tse_decisions
    description: One row per index, basket and security in view.
  - name: tse_selection
    description: One row per index, basket and security in portfolios 1 to 4. Those with a `reason` are selected.
