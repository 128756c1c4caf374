# The input contract. The staging models and the file loader both read it.
# A column is `required` (there, and filled), `nullable` (there) or, with no `presence`, optional.
# A number is finite and within `above`, `at_least` and `at_most`. In a key, an empty cell stands for `empty_means`.
sources:
  - name: haito_input
    description: Market data and index settings that the user supplies. Only securities and prices must exist.
    database: "{{ var('haito_input_database', target.database or '') }}"
    schema: "{{ var('haito_input_schema', 'haito_input') }}"
    tables:
      - name: securities
        identifier: "{{ var('haito_securities_table', 'securities') }}"
        description: What each security is. A row holds until the security's next row.
        config:
          meta: {required: true, key: [security_id, effective_date]}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code, such as 7203 or 130A.
            config: {meta: {presence: required, security_code: true}}
          - name: effective_date
            data_type: date
            description: First day on which the row holds.
            config: {meta: {presence: required}}
          - name: security_type
            data_type: varchar
            description: Kind of security.
            config: {meta: {presence: required, values: [common, preferred, reit, fund, foreign, other]}}
          - name: name
            data_type: varchar
            description: Display name.
          - name: issuer_id
            data_type: varchar
            description: Shared by the share classes of one company. Defaults to the first four characters of the code.
          - name: exchange
            data_type: varchar
            description: Home exchange.
          - name: tse_sector_code
            data_type: varchar
            description: Four-digit code of the TSE's 33 sectors.
          - name: bics_code
            data_type: varchar
            description: Bloomberg industry code, at any level.
          - name: fiscal_year_end_month
            data_type: integer
            description: Month in which the accounts close, 1 to 12.
            config: {meta: {at_least: 1, at_most: 12}}
          - name: fiscal_period_months
            data_type: integer
            description: Length of a fiscal period. Defaults to 6 for a REIT, else 12.
            config: {meta: {at_least: 1, at_most: 24}}
          - name: lot_size
            data_type: integer
            description: Shares in a trading unit. Defaults to 1 for a REIT, else 100.
            config: {meta: {at_least: 1}}
          - name: is_synthetic
            data_type: boolean
            description: True in the demo market, so that every output made from it says so.

      - name: prices
        identifier: "{{ var('haito_prices_table', 'prices') }}"
        description: Daily prices in yen, as traded and never adjusted.
        config:
          meta: {required: true, key: [security_id, trade_date, exchange]}
          loaded_at_query: "{{ haito.last_close(this) }}"
          # A long weekend passes four days with no close. The longest closure, in May 2019, passed eleven.
          freshness:
            warn_after: {count: 5, period: day}
            error_after: {count: 12, period: day}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: trade_date
            data_type: date
            description: Trading day.
            config: {meta: {presence: required}}
          - name: close
            data_type: double
            description: Closing price. Empty on a day with no trade.
            config: {meta: {presence: nullable, above: 0}}
          - name: traded_value
            data_type: double
            description: Yen traded that day. Defaults to close times volume.
            config: {meta: {at_least: 0}}
          - name: volume
            data_type: double
            description: Shares traded that day.
            config: {meta: {at_least: 0}}
          - name: special_quote
            data_type: double
            description: Special or sequential trade quote at the close. Comes before the close.
            config: {meta: {above: 0}}
          - name: base_price
            data_type: double
            description: The exchange's base price. Used when there is no quote and no close.
            config: {meta: {above: 0}}
          - name: exchange
            data_type: varchar
            description: Where it traded. Empty means Tokyo.
            config: {meta: {empty_means: "'tokyo'"}}

      - name: shares
        identifier: "{{ var('haito_shares_table', 'shares') }}"
        description: Share counts. A row holds until the security's next row, restated for splits.
        config:
          meta: {key: [security_id, effective_date]}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: effective_date
            data_type: date
            description: First day on which the row holds.
            config: {meta: {presence: required}}
          - name: shares_outstanding
            data_type: double
            description: Listed shares or units.
            config: {meta: {presence: required, above: 0}}
          - name: free_float_ratio
            data_type: double
            description: Free float, as a fraction.
            config: {meta: {at_least: 0, at_most: 1}}
          - name: topix_factor
            data_type: double
            description: TOPIX liquidity factor times cap-adjustment factor. Defaults to 1.
            config: {meta: {at_least: 0, at_most: 1}}
          - name: share_basis_date
            data_type: date
            description: A day on whose shares the count is. Defaults to effective_date, except in the week after a split.

      - name: memberships
        identifier: "{{ var('haito_memberships_table', 'memberships') }}"
        description: Spells of membership of the parent indices.
        config:
          meta: {key: [universe_id, security_id, start_date]}
        columns:
          - name: universe_id
            data_type: varchar
            description: Parent index.
            config: {meta: {presence: required, values: [nikkei225, topix, topix1000, tse_reit, bloomberg_japan]}}
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: start_date
            data_type: date
            description: First day in.
            config: {meta: {presence: required}}
          - name: end_date
            data_type: date
            description: First day out. Empty while the spell is open.

      - name: dividend_forecasts
        identifier: "{{ var('haito_dividend_forecasts_table', 'dividend_forecasts') }}"
        description: Dividend forecasts, as they became known.
        config:
          meta: {key: [security_id, provider, known_date, fiscal_period_end, share_basis_date]}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: provider
            data_type: varchar
            description: "Who made it: nikkei, nomura, bloomberg, toyo_keizai, company or any other name."
            config: {meta: {presence: required}}
          - name: known_date
            data_type: date
            description: First day on which it may be used.
            config: {meta: {presence: required}}
          - name: fiscal_period_end
            data_type: date
            description: Last day of the period forecast.
            config: {meta: {presence: required}}
          - name: dps
            data_type: double
            description: Yen per share for the whole period. The low end of a range. Empty only if it is withdrawn.
            config: {meta: {presence: nullable, at_least: 0}}
          - name: period_months
            data_type: integer
            description: Length of that period. Defaults to the security's fiscal_period_months.
            config: {meta: {at_least: 1, at_most: 24}}
          - name: year_end_dps
            data_type: double
            description: The part paid at the period's end.
            config: {meta: {at_least: 0}}
          - name: analyst_count
            data_type: integer
            description: Analysts behind the figure.
            config: {meta: {at_least: 0}}
          - name: share_basis_date
            data_type: date
            description: Day whose shares the figure is per. Defaults to known_date.
            config: {meta: {empty_means: known_date}}
          - name: is_withdrawn
            data_type: boolean
            description: True, with dps empty, if from this day the provider has no forecast for the period.

      - name: financials
        identifier: "{{ var('haito_financials_table', 'financials') }}"
        description: Full-year results in yen, as they became known.
        config:
          meta: {key: [security_id, fiscal_period_end, known_date, accounting_basis]}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: fiscal_period_end
            data_type: date
            description: Last day of the period.
            config: {meta: {presence: required}}
          - name: known_date
            data_type: date
            description: Day of disclosure.
            config: {meta: {presence: required}}
          - name: accounting_basis
            data_type: varchar
            description: Accounting standard. Empty ranks as jgaap_consolidated.
            config: {meta: {values: [ifrs, jgaap_consolidated, us_gaap, jgaap_parent], empty_means: "'jgaap_consolidated'"}}
          - name: net_income
            data_type: double
            description: Net income.
          - name: recurring_profit
            data_type: double
            description: Recurring profit. Pre-tax profit under IFRS and US GAAP.
          - name: shareholders_equity
            data_type: double
            description: Shareholders' equity at the period's end.
          - name: total_dividends
            data_type: double
            description: All dividends for the period.
            config: {meta: {at_least: 0}}

      - name: dividends
        identifier: "{{ var('haito_dividends_table', 'dividends') }}"
        description: Cash dividends, per share held at the close before the ex-date. A row needs a forecast, an actual or both.
        config:
          meta: {key: [security_id, ex_date, is_special]}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: ex_date
            data_type: date
            description: Ex-dividend day.
            config: {meta: {presence: required}}
          - name: forecast_dps
            data_type: double
            description: Amount expected on the ex-date.
            config: {meta: {at_least: 0}}
          - name: actual_dps
            data_type: double
            description: Amount finally declared.
            config: {meta: {at_least: 0}}
          - name: actual_known_date
            data_type: date
            description: Day on which the actual was announced. It times the true-up.
          - name: is_special
            data_type: boolean
            description: True for a special dividend. Defaults to false.
            config: {meta: {empty_means: "false"}}
          - name: approved_date
            data_type: date
            description: Day of the shareholders' meeting that fixed the amount. It times Nikkei's true-up.

      - name: corporate_actions
        identifier: "{{ var('haito_corporate_actions_table', 'corporate_actions') }}"
        description: Changes of capital and ends of listings.
        config:
          meta: {key: [security_id, action_type, ex_date, related_security_id, effective_date, known_date]}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: action_type
            data_type: varchar
            description: What happens.
            config: {meta: {presence: required, values: [split, rights, spin_off, capital_return, merger, share_transfer, delisting]}}
          - name: ex_date
            data_type: date
            description: Ex-date, or the delisting day of a security that ends.
            config: {meta: {presence: required}}
          - name: ratio
            data_type: double
            description: Shares per share held. Its meaning depends on the action.
            config: {meta: {above: 0}}
          - name: amount
            data_type: double
            description: Yen per share. Its meaning depends on the action.
            config: {meta: {at_least: 0}}
          - name: related_security_id
            data_type: varchar
            description: The child, acquirer or new company.
            config: {meta: {security_code: true}}
          - name: effective_date
            data_type: date
            description: The merger day, or the listing day of the child or new company.
          - name: known_date
            data_type: date
            description: Day of announcement.

      - name: designations
        identifier: "{{ var('haito_designations_table', 'designations') }}"
        description: Spells under an exchange's designation or a pending deal.
        config:
          meta: {key: [security_id, designation, start_date, exchange]}
        columns:
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: designation
            data_type: varchar
            description: Kind of designation.
            config: {meta: {presence: required, values: [to_be_delisted, supervision, special_alert, tender_offer, pending_reorganisation, topix_phase_out]}}
          - name: start_date
            data_type: date
            description: Day of designation.
            config: {meta: {presence: required}}
          - name: end_date
            data_type: date
            description: First day out. Empty while it lasts.
          - name: exchange
            data_type: varchar
            description: Where it applies. Empty means everywhere.

      - name: overrides
        identifier: "{{ var('haito_overrides_table', 'overrides') }}"
        description: A committee's discretion.
        config:
          meta: {key: [index_id, security_id, base_date, effective_date]}
        columns:
          - name: index_id
            data_type: varchar
            description: Index concerned. Its variants inherit the row.
            config: {meta: {presence: required}}
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: action
            data_type: varchar
            description: What to do.
            config: {meta: {presence: required, values: [include, exclude, remove]}}
          - name: reason
            data_type: varchar
            description: Why. Shown with the decision.
            config: {meta: {presence: required}}
          - name: base_date
            data_type: date
            description: The review at which to include or exclude.
          - name: effective_date
            data_type: date
            description: First day out, for a removal between reviews.

      - name: portfolio_weights
        identifier: "{{ var('haito_portfolio_weights_table', 'portfolio_weights') }}"
        description: Weights of the four TSE portfolios. They replace the optimiser for that review.
        config:
          meta: {key: [index_id, base_date, portfolio]}
        columns:
          - name: index_id
            data_type: varchar
            description: Index concerned.
            config: {meta: {presence: required}}
          - name: base_date
            data_type: date
            description: The review's base date.
            config: {meta: {presence: required}}
          - name: portfolio
            data_type: integer
            description: Portfolio, 1 to 4.
            config: {meta: {presence: required, at_least: 1, at_most: 4}}
          - name: weight_percent
            data_type: double
            description: Weight in percent. A review's rows sum to 100.
            config: {meta: {presence: required, at_least: 0}}

      - name: opening_constituents
        identifier: "{{ var('haito_opening_constituents_table', 'opening_constituents') }}"
        description: The basket an index starts with or, with no weights and no shares, the incumbents of its first review.
        config:
          meta: {key: [index_id, as_of_date, security_id]}
        columns:
          - name: index_id
            data_type: varchar
            description: Index concerned.
            config: {meta: {presence: required}}
          - name: as_of_date
            data_type: date
            description: Day of the close at which the rows hold.
            config: {meta: {presence: required}}
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: weight
            data_type: double
            description: Weight at that close. Scaled to sum to 1.
            config: {meta: {at_least: 0}}
          - name: index_shares
            data_type: double
            description: Index shares, or Nikkei's weight factor. Comes before the weight.
            config: {meta: {at_least: 0}}

      - name: opening_levels
        identifier: "{{ var('haito_opening_levels_table', 'opening_levels') }}"
        description: Levels that replace the base value on an index's first day.
        config:
          meta: {key: [index_id, return_type]}
        columns:
          - name: index_id
            data_type: varchar
            description: Index concerned.
            config: {meta: {presence: required}}
          - name: return_type
            data_type: varchar
            description: Return type.
            config: {meta: {presence: required, values: [price, total, net]}}
          - name: level
            data_type: double
            description: Level at the first close.
            config: {meta: {presence: required, above: 0}}
          - name: divisor
            data_type: double
            description: The provider's divisor on the first day, on the price row. It needs a first basket of index shares.
            config: {meta: {above: 0}}

      - name: official_baskets
        identifier: "{{ var('haito_official_baskets_table', 'official_baskets') }}"
        description: The provider's own baskets or, with no weights and no shares, the members that it announced.
        config:
          meta: {key: [index_id, as_of_date, security_id]}
        columns:
          - name: index_id
            data_type: varchar
            description: Index concerned. Its variants and siblings do not inherit the row.
            config: {meta: {presence: required}}
          - name: as_of_date
            data_type: date
            description: Day of the close at which the index swaps to the basket. For announced members, the review's base date.
            config: {meta: {presence: required}}
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: weight
            data_type: double
            description: Weight at that close. Scaled to sum to 1.
            config: {meta: {at_least: 0}}
          - name: index_shares
            data_type: double
            description: Index shares at that close, or Nikkei's weight factor. Comes before the weight.
            config: {meta: {at_least: 0}}

      - name: published_levels
        identifier: "{{ var('haito_published_levels_table', 'published_levels') }}"
        description: The provider's own levels. Read for reconciliation only.
        config:
          meta: {key: [index_id, trade_date, return_type]}
        columns:
          - name: index_id
            data_type: varchar
            description: Index concerned.
            config: {meta: {presence: required}}
          - name: trade_date
            data_type: date
            description: Day of the close.
            config: {meta: {presence: required}}
          - name: return_type
            data_type: varchar
            description: Return type.
            config: {meta: {presence: required, values: [price, total, net]}}
          - name: level
            data_type: double
            description: Published level.
            config: {meta: {presence: required, above: 0}}

      - name: published_constituents
        identifier: "{{ var('haito_published_constituents_table', 'published_constituents') }}"
        description: The provider's or a tracking fund's basket. Read for reconciliation only.
        config:
          meta: {key: [index_id, as_of_date, security_id]}
        columns:
          - name: index_id
            data_type: varchar
            description: Index concerned.
            config: {meta: {presence: required}}
          - name: as_of_date
            data_type: date
            description: Day of the close.
            config: {meta: {presence: required}}
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: weight
            data_type: double
            description: Published weight.
            config: {meta: {at_least: 0}}
          - name: shares
            data_type: double
            description: Published shares.
            config: {meta: {at_least: 0}}

      - name: index_variants
        identifier: "{{ var('haito_index_variants_table', 'index_variants') }}"
        description: New indices that differ from another by parameters.
        config:
          meta: {key: [index_id, parameter]}
        columns:
          - name: index_id
            data_type: varchar
            description: Name of the new index.
            config: {meta: {presence: required}}
          - name: based_on
            data_type: varchar
            description: Index whose rules it starts from.
            config: {meta: {presence: required}}
          - name: parameter
            data_type: varchar
            description: Parameter to change.
            config: {meta: {presence: required}}
          - name: value
            data_type: varchar
            description: Its new value.
            config: {meta: {presence: required}}

      - name: funds
        identifier: "{{ var('haito_funds_table', 'funds') }}"
        description: Funds that track an index. Read for their orders only.
        config:
          meta: {key: [fund_id]}
        columns:
          - name: fund_id
            data_type: varchar
            description: Name of the fund.
            config: {meta: {presence: required}}
          - name: index_id
            data_type: varchar
            description: Index that it tracks.
            config: {meta: {presence: required}}
          - name: as_of_date
            data_type: date
            description: Day of the close at which its cash and holdings are stated.
            config: {meta: {presence: required}}
          - name: cash
            data_type: double
            description: Yen that it may invest. Negative for an amount that it must raise.
            config: {meta: {presence: required, at_least: -1000000000000000, at_most: 1000000000000000}}

      - name: fund_holdings
        identifier: "{{ var('haito_fund_holdings_table', 'fund_holdings') }}"
        description: What each fund holds at the close of its as_of_date. A new fund has no rows.
        config:
          meta: {key: [fund_id, security_id]}
        columns:
          - name: fund_id
            data_type: varchar
            description: A fund in funds.
            config: {meta: {presence: required}}
          - name: security_id
            data_type: varchar
            description: Securities code.
            config: {meta: {presence: required, security_code: true}}
          - name: shares
            data_type: double
            description: Shares or units held, by trade date. From a split's ex-date they are the new shares.
            config: {meta: {presence: required, at_least: 0, at_most: 1000000000000}}
