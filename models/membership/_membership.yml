models:
  - name: basket_events
    description: One row per index, basket, security and event.
  - name: membership_seats
    description: One row per index, basket and seat won, at its review or, with an effective date, from standby.
  - name: membership_steps
    description: One row per index, basket and step.
