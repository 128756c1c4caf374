models:
  - name: bloomberg_dividends
    description: One row per snapshot and security with a forecast.
  - name: bloomberg_eligibility
    description: One row per index, basket and security in view, with its yield and its place by size.
  - name: nikkei_eligibility
    description: One row per index, review or month-end, and security in view.
  - name: nomura_designations
    description: One row per index, security and day of removal.
  - name: nomura_dividends
    description: One row per snapshot and security.
  - name: nomura_eligibility
    description: One row per index, basket and security in view, with its screens and ranks.
  - name: nomura_universe
    description: One row per index, basket and listed security, with a flag for each exclusion.
  - name: review_financials
    description: One row per snapshot, security and reported fiscal period.
  - name: review_forecasts
    description: One row per snapshot, security and open fiscal period.
  - name: review_liquidity
    description: One row per snapshot and security with prices in its window. TSE needs none.
  - name: review_price_stretches
    description: One row per price series and stretch of days.
  - name: review_securities
    description: One row per snapshot and security, with its attributes on that day.
  - name: review_snapshots
    description: One row per snapshot and security, with its price, size, liquidity and forecast.
  - name: review_universe
    description: One row per index, ranking and security. Each rulebook's screens start here.
  - name: tse_eligibility
    description: One row per index, basket and security in view, with its market cap and portfolio.
