models:
  - name: known_dividends
    description: One row per member of a coming basket and dividend that is recent or announced.
  - name: dividend_periods
    description: One row per member of a coming basket, rulebook's forecast provider and fiscal period.
    columns:
      - name: closing_day
        description: Day of the month on which the period ends, with 31 for any month's last.
      - name: year_end_share
        description: The part of dps that the forecast puts at the period's end, if it says.
      - name: has_moved
        description: Whether the year-end has changed within the last year, or is about to.
  - name: estimated_dividends
    description: One row per member of a coming basket, rulebook's forecast provider and month in which it should pay.
