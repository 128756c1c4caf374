# The demo_* models are the input tables of the same names. models/staging/_sources.yml describes their columns.
models:
  - name: synthetic_calendar
    description: One row per date, with the number and the date of the trading day on or after it.
  - name: synthetic_tape
    description: One row, which holds the random walk that all prices are cut from.
  - name: synthetic_seats
    description: One row per seat in the market. A seat holds one listed security at a time.
  - name: synthetic_events
    description: One row per seat and event, dated but not yet priced.
  - name: synthetic_companies
    description: One row per security, with its life, its character and its price path.
  - name: synthetic_actions
    description: One row per security and event, with its terms.
  - name: synthetic_periods
    description: One row per security and fiscal period, with its dividends and results.
  - name: demo_securities
    description: Synthetic securities, one row each.
  - name: demo_prices
    description: Synthetic prices, one row per security, trading day and exchange.
  - name: demo_shares
    description: Synthetic share counts, one row per security and change.
  - name: demo_memberships
    description: Synthetic parent indices, one row per spell.
  - name: demo_dividend_forecasts
    description: Synthetic forecasts, one row per security, provider, period and announcement.
  - name: demo_financials
    description: Synthetic accounts, one row per security, period and accounting standard.
  - name: demo_dividends
    description: Synthetic dividends, one row per payment.
  - name: demo_corporate_actions
    description: Synthetic corporate actions, one row each.
  - name: demo_designations
    description: Synthetic designations, one row per spell.
  - name: demo_overrides
    description: Synthetic committee decisions, one row per index and decision.
