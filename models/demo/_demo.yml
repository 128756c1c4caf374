# The demo_* models are the input tables of the same names. models/staging/_sources.yml describes their columns.
models:
  - name: synthetic_calendar
    description: One row per date, with the number and the date of the trading day on or after it.
    # Not in dbt_project.yml, which cannot see the vars of a project that takes this one as a package.
    config: &only_without_input
      enabled: "{{ (var('haito_input_schema', none) is none) | as_bool }}"
  - name: synthetic_tape
    description: One row, which holds the random walk that all prices are cut from.
    config: *only_without_input
  - name: synthetic_seats
    description: One row per seat in the market. A seat holds one listed security at a time.
    config: *only_without_input
  - name: synthetic_events
    description: One row per seat and event, dated but not yet priced.
    config: *only_without_input
  - name: synthetic_companies
    description: One row per security, with its life, its character and its price path.
    config: *only_without_input
  - name: synthetic_actions
    description: One row per security and event, with its terms.
    config: *only_without_input
  - name: synthetic_periods
    description: One row per security and fiscal period, with its dividends and results.
    config: *only_without_input
  - name: demo_securities
    description: Synthetic securities, one row per listing and change.
    config: *only_without_input
  - name: demo_prices
    description: Synthetic prices, one row per security, trading day and exchange.
    config: *only_without_input
  - name: demo_shares
    description: Synthetic share counts, one row per security and change.
    config: *only_without_input
  - name: demo_memberships
    description: Synthetic parent indices, one row per spell.
    config: *only_without_input
  - name: demo_dividend_forecasts
    description: Synthetic forecasts, one row per security, provider, period and announcement.
    config: *only_without_input
  - name: demo_financials
    description: Synthetic accounts, one row per security, period and accounting standard.
    config: *only_without_input
  - name: demo_dividends
    description: Synthetic dividends, one row per payment.
    config: *only_without_input
  - name: demo_corporate_actions
    description: Synthetic corporate actions, one row each.
    config: *only_without_input
  - name: demo_designations
    description: Synthetic designations, one row per spell.
    config: *only_without_input
  - name: demo_overrides
    description: Synthetic committee decisions, one row per index and decision.
    config: *only_without_input
  - name: demo_funds
    description: Synthetic funds, one row each.
    config: *only_without_input
  - name: demo_fund_holdings
    description: Synthetic holdings, one row per fund and security.
    config: *only_without_input
