models:
  - name: coming_baskets
    description: One row per index, coming basket and member.
    columns:
      - name: basket
        description: next_day, or pro_forma for the first review that is pending.
      - name: effective_date
        description: First day to come on which the index holds the basket.
      - name: end_date
        description: The day on which the next basket takes over, or the member is known to leave. Null if neither.
  - name: fund_shares
    description: One row per fund and holding that it gave.
    columns:
      - name: given_id
        description: The code that the fund gave. security_id is that, or its successor's.
      - name: delisting_date
        description: Set if the listing has ended, and the shares have become no successor's.
  - name: fund_positions
    description: One row per fund, coming basket and security that either has.
    columns:
      - name: opening_price
        description: The index's price for a member, which it has even if the member cannot be traded.
      - name: price
        description: The price at which to trade. Null if the security cannot be traded.
