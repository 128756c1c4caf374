models:
  - name: daily_divisors
    description: One row per index and trading day.
  - name: daily_levels
    description: One row per index, trading day and return type, rounded and not.
  - name: index_dividends
    description: One row per index and dividend, and another for its true-up.
