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
  - name: basket_weights
    description: One row per index, basket and security selected.
  - name: daily_holdings
    description: One row per index, trading day and member.
  - name: index_changes
    description: One row per index, day, security and change. Changes to a pending basket are left out.
  - name: review_decisions
    description: One row per index, basket and security that was in view or a member.
  - name: review_incumbents
    description: One row per index, basket and member on its base date.
  - name: review_open_seats
    description: One row per index and basket, where seats go by yield rank.
  - name: capital_legs
    description: One row per index, basket, security and price adjustment.
  - name: coefficient_legs
    description: One row per TSE index, basket, security and new share count.
  - name: entry_legs
    description: One row per index, basket, security and day of entry.
  - name: membership_legs
    description: One row per index, basket, event and side of it, giving or receiving.
