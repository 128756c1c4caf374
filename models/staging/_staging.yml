models:
  - name: stg_corporate_actions
    description: One row per security, action type and ex-date.
  - name: stg_designations
    description: One row per security, designation, exchange and spell.
  - name: stg_dividend_forecasts
    description: One row per security, provider, fiscal period and known date.
  - name: stg_dividends
    description: One row per security and ex-date, with a special dividend in a row of its own.
  - name: stg_financials
    description: One row per security, fiscal period, accounting basis and known date.
  - name: stg_fund_holdings
    description: One row per fund and security that it holds.
  - name: stg_funds
    description: One row per fund.
  - name: stg_index_variants
    description: One row per variant and parameter that it changes.
  - name: stg_memberships
    description: One row per parent index, security and spell.
  - name: stg_official_baskets
    description: One row per index, day and member that the provider gave.
  - name: stg_opening_constituents
    description: One row per index and opening member.
  - name: stg_opening_levels
    description: One row per index and return type.
  - name: stg_overrides
    description: One row per index, security and committee decision.
  - name: stg_portfolio_weights
    description: One row per index, base date and TSE portfolio.
  - name: stg_prices
    description: One row per security, day and exchange. A row that names no exchange is Tokyo's.
  - name: stg_published_constituents
    description: One row per index, day and security that the provider or a fund reported.
  - name: stg_published_levels
    description: One row per index, day and return type that the provider reported.
  - name: stg_securities
    description: One row per security and effective date. With no issuer, the code's first four characters stand in.
  - name: stg_shares
    description: One row per security and effective date.
