models:
  - name: market_calendar
    description: One row per calendar day, with the trading days around it.
    columns:
      - name: is_weekday
        description: True from Monday to Friday.
      - name: is_trading_day
        description: True on a weekday that is no market holiday.
      - name: day_number
        description: Trading days up to and including this day.
      - name: trading_date_by
        description: The last trading day on or before it.
      - name: trading_date_from
        description: The first trading day on or after it.
      - name: previous_trading_date
        description: The last trading day before it.
      - name: next_trading_date
        description: The first trading day after it.
      - name: month_end_date
        description: The last trading day of its month.

  - name: market_horizon
    description: A single row, with the first and last days of data.
    columns:
      - name: first_date
        description: First day with a price.
      - name: end_date
        description: Last day with a price, or the var haito_as_of if that is earlier. It may be a closed day.
      - name: last_date
        description: The last trading day on or before end_date.
      - name: next_date
        description: The trading day after last_date.
      - name: data_source
        description: "{{ doc('haito', 'data_source') }}"

  - name: market_quotes
    description: One row per security, exchange and trading day that has a row in the input.
    columns:
      - name: price
        description: The special quote, else the close, else the base price.
      - name: has_traded
        description: True if the day has a close.
      - name: traded_value
        description: Whole yen traded. If not given, close × volume.

  - name: market_listings
    description: One row per security and exchange that has priced it.
    columns:
      - name: first_date
        description: First day with a price there.
      - name: last_date
        description: Last day with a price there.
      - name: first_traded_value_date
        description: First day with a price and a traded value there.

  - name: nomura_primary_exchanges
    description: One row per trading day and security that has a price outside Tokyo.
    columns:
      - name: series_id
        description: "{{ doc('haito', 'series_id') }}"
      - name: primary_exchange
        description: >
          The exchange with the most days traded, then volume, in the look-back. One that has stopped pricing the stock
          comes last.
      - name: price
        description: The price on that exchange.
      - name: traded_value
        description: Yen traded on all exchanges.

  - name: market_composite_prices
    description: One row per trading day and security that has a price outside Tokyo, as the rulebooks price it.

  - name: market_price_series
    description: One row per security and price source.
    columns:
      - name: price_source
        description: tokyo, or composite for the exchange that is chosen each day.
      - name: series_id
        description: "{{ doc('haito', 'series_id') }}"
      - name: first_date
        description: First day on which the series has a price.
      - name: last_date
        description: Last day on which the series has a price.

  - name: market_prices
    description: One row per price series and trading day that it covers. The price may be null.
    columns:
      - name: series_id
        description: "{{ doc('haito', 'series_id') }}"

  - name: market_securities
    description: One row per security and spell of unchanged attributes.
    columns:
      - name: end_date
        description: "{{ doc('haito', 'spell_end') }}"
      - name: sector_name
        description: Its TSE sector's name, REITs or Unclassified.
      - name: is_in_financial_sector
        description: True if its TSE sector is a financial one.
      - name: fiscal_period_months
        description: Months in its usual fiscal period. If not given, six for a REIT and twelve for any other.

  - name: market_endings
    description: One row per security and delisting day.
    columns:
      - name: ending_type
        description: >
          delisting, merger or share_transfer. A merger with no successor that can be held is a delisting, and one into
          a company with no earlier price is a share transfer.
      - name: delisting_date
        description: First trading day on which it is no longer listed.
      - name: successor_id
        description: The acquirer or new company. Null for a delisting.
      - name: succession_date
        description: The merger day or the new company's listing day. With no successor, the delisting day.
      - name: cash_per_share
        description: Yen paid for each share, or 0.
      - name: reorganisation_known_date
        description: Day on which a merger or share transfer became known.
      - name: links_before
        description: "{{ doc('haito', 'links_before') }}"
      - name: relisting_date
        description: Day from which the code is listed again, if it is.

  - name: market_companies
    description: One row per listing of a code and listing that it continues, itself included.
    columns:
      - name: start_date
        description: First day on which the company continues that listing.
      - name: end_date
        description: Day on which the company's own code is listed again, or the end of time.
      - name: generation
        description: Share transfers between that listing and the company. 0 is the company itself.
      - name: source_id
        description: The code of that listing.
      - name: listed_from
        description: Day on which that listing reused its code. For a code's first listing, the dawn of time.
      - name: listed_until
        description: Day on which that listing's code is next reused, or the end of time.
      - name: share_ratio
        description: The company's shares for each of that listing's, both before any split.

  - name: market_designations
    description: One row per security, designation, exchange and spell.
    columns:
      - name: end_date
        description: >
          First day on which it no longer holds: its stated end, or the delisting day if that is earlier.
      - name: stated_end_date
        description: The end as it was given.

  - name: market_memberships
    description: One row per parent index, security and spell.
    columns:
      - name: end_date
        description: >
          First day out: the stated end or, if it is earlier, the delisting day or the listing day of its new holding
          company.
      - name: exit_date
        description: >
          Trading day on which it leaves while still listed. Null if it is delisted by then, or another spell runs on.

  - name: market_capital_changes
    description: One row per security and split, rights issue, spin-off or capital return that moves its price.
    columns:
      - name: change_number
        description: Its place among the security's changes, in the order in which they apply.
      - name: ex_date
        description: "{{ doc('haito', 'ex_date') }}"
      - name: listing_date
        description: Trading day on which a spun-off company lists.
      - name: cash_per_share
        description: "{{ doc('haito', 'cash_per_share') }}"
      - name: price_divisor
        description: What the previous close is divided by, once the cash is added.
      - name: next_ex_date
        description: Ex-date of the security's next change, or the end of time.
      - name: shares_before
        description: What one original share had become before this change, by splits and rights.
      - name: cumulative_split_ratio
        description: What one original share has become with this change, by splits alone.

  - name: market_shares
    description: One row per security and spell of unchanged share count and float.
    columns:
      - name: end_date
        description: "{{ doc('haito', 'spell_end') }}"
      - name: share_basis_date
        description: >
          A day on whose shares the count is. If not given, a count in the week from a split's ex-date is on the side
          that puts it nearer to the count before.
      - name: topix_factor
        description: TOPIX's adjustment to its float cap. 1 if not given.

  - name: market_share_changes
    description: One row per security and trading day on which its share count changes, splits aside.
    columns:
      - name: trade_date
        description: First trading day with the new count.
      - name: previous_date
        description: Date of the count before.
      - name: count_before
        description: The count before, on that day's shares.
      - name: count_after
        description: The new count, on that day's shares.

  - name: market_fiscal_periods
    description: One row per security, fiscal period, stated length and day on which a forecast states it.
    columns:
      - name: period_end
        description: "{{ doc('haito', 'period_end') }}"
      - name: stated_months
        description: Months that the forecast gives for the period, or 0 if it gives none.
      - name: period_months
        description: >
          Months in the period: the forecast's own, else the security's, else twelve.
      - name: period_start
        description: First day of the period's first month.
      - name: is_forecast
        description: >
          False if the day has only withdrawals, or last year's dividend carried forward. Those abandon no period.
      - name: abandoned_date
        description: Day on which a later forecast or report showed that the year-end had changed. Null if none did.
      - name: closing_date
        description: First day on which the period is abandoned, has its results, or is three whole months past.

  - name: market_stated_forecasts
    description: One row per forecast in the input that is not a withdrawal.
    columns:
      - name: period_end
        description: "{{ doc('haito', 'period_end') }}"
      - name: end_date
        description: >
          First day on which it no longer holds: its provider has revised or withdrawn it, or its period has closed.
      - name: dps
        description: "{{ doc('haito', 'dps') }}"
      - name: annual_dps
        description: "{{ doc('haito', 'annual_dps') }}"
      - name: share_basis_date
        description: "{{ doc('haito', 'share_basis_date') }}"

  - name: market_forecasts
    description: One row per security and stated forecast that holds for it, its own or a predecessor's.
    columns:
      - name: source_id
        description: The company for which the forecast was given.
      - name: source_shares
        description: >
          The shares that a predecessor's became, which weigh its forecast against another's. Null for a company's own.
      - name: start_date
        description: >
          First day on which it holds: the day it was known or, if that is later, inherited.
      - name: end_date
        description: >
          First day on which it no longer holds. An inherited one also ends when an heir forecasts or reports the
          period.
      - name: dps
        description: "{{ doc('haito', 'dps') }}"
      - name: annual_dps
        description: "{{ doc('haito', 'annual_dps') }}"
      - name: share_basis_date
        description: "{{ doc('haito', 'share_basis_date') }}"
