models:
  - name: index_baskets
    description: One row per index and basket number, with the basket's dates.
  - name: index_runs
    description: One row per index, built or skipped.
  - name: review_dates
    description: One row per index and ranking, which is a review, the outlook or a Nikkei month-end.
  - name: review_financials
    description: One row per snapshot, security and reported fiscal period.
  - name: review_forecasts
    description: One row per snapshot, security and open fiscal period.
  - name: review_liquidity
    description: One row per snapshot and security with prices in its window. TSE needs none.
  - name: review_price_stretches
    description: One row per price series and stretch of days.
  - name: review_readiness
    description: One row per index and input that its reviews need.
  - name: review_schedule
    description: One row per index and base date from 1999 to 2035, whether or not the data reaches it.
  - name: review_securities
    description: One row per snapshot and security, with its attributes on that day.
  - name: review_snapshots
    description: One row per snapshot and security, with its price, size, liquidity and forecast.
  - name: review_universe
    description: One row per index, ranking and security. Each rulebook's screens start here.
  - name: review_plans
    description: One row per index and scheduled review.
  - name: basket_given_members
    description: One row per index, basket and member that the user gave.
