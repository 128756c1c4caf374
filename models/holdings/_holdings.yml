models:
  - name: basket_closes
    description: One row per index, basket, day of valuation and security.
  - name: basket_exits
    description: One row per index, basket, security and event.
  - name: basket_holdings
    description: One row per index, basket, security and period.
  - name: basket_ledger
    description: One row per index, basket, security and leg that found or left it in the basket.
  - name: basket_legs
    description: One row per index, basket, strand and leg number.
  - name: basket_prices
    description: One row per price source, security and trading day.
  - name: basket_securities
    description: One row per index, basket and security.
  - name: capital_legs
    description: One row per index, basket, security and price adjustment.
  - name: daily_holdings
    description: One row per index, trading day and member.
  - name: entry_legs
    description: One row per index, basket, security and day of entry.
  - name: index_changes
    description: One row per index, day, security and change. Changes to a pending basket are left out.
  - name: membership_legs
    description: One row per index, basket, event and side of it, giving or receiving.
  - name: review_decisions
    description: One row per index, basket and security that was in view or a member.
  - name: review_incumbents
    description: One row per index, basket and member on its base date.
  - name: review_open_seats
    description: One row per index and basket, where seats go by yield rank.
