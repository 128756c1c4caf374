models:
  - name: market_calendar
    description: One row per calendar day, with the trading days around it.
  - name: market_capital_changes
    description: One row per security and split, rights issue, spin-off or capital return.
  - name: market_companies
    description: One row per listing of a code and listing that it continues, itself included.
  - name: market_composite_prices
    description: One row per trading day and security that has traded outside Tokyo.
  - name: market_designations
    description: One row per security, designation, exchange and spell.
  - name: market_endings
    description: One row per security and delisting day.
  - name: market_fiscal_periods
    description: One row per security, fiscal period and day on which a forecast states it.
  - name: market_forecasts
    description: One row per security, provider, fiscal period and spell in which a forecast holds.
  - name: market_horizon
    description: A single row, with the first and last days of data.
  - name: market_listings
    description: One row per security and exchange.
  - name: market_memberships
    description: One row per parent index, security and spell.
  - name: market_price_series
    description: One row per security and price source, Tokyo or composite.
  - name: market_prices
    description: One row per price series and trading day that has a row in the input.
  - name: market_quotes
    description: One row per security, exchange and trading day.
  - name: market_securities
    description: One row per security and spell of unchanged attributes, with its sector's name.
  - name: market_share_changes
    description: One row per security and trading day on which its share count changes, splits aside.
  - name: market_shares
    description: One row per security and spell of unchanged share count and float.
  - name: market_stated_forecasts
    description: One row per forecast in the input that is not a withdrawal.
