models:
  - name: review_securities
    description: One row per snapshot and security in view, with its attributes on that day.
    columns:
      - name: snapshot_id
        description: "{{ doc('haito', 'snapshot_id') }}"
      - name: parent_id
        description: The parent index that it is in. Null if it is in none.
      - name: is_in_reit_index
        description: True if that parent is an index of REITs.
      - name: relisted_on
        description: Day on which its code was listed again. Null for a code's first listing.
      - name: is_delisted
        description: True if its listing has ended by the base date or, for the outlook, is known to end by then.
      - name: announced_delisting_date
        description: For the outlook, the day of such an ending.

  - name: review_price_stretches
    description: One row per price series and stretch of days. Every liquidity window is whole stretches.
    columns:
      - name: stretch_start
        description: First trading day of the stretch.
      - name: traded_value
        description: Yen traded in the stretch.
      - name: trade_date
        description: Last day of the stretch that has a price.
      - name: price
        description: The price on that day.

  - name: review_liquidity
    description: >
      One row per snapshot and security in view with prices in its window. The outlook's snapshots have those out of
      view too.
    columns:
      - name: average_traded_value
        description: >
          Yen traded by it and its predecessors ÷ the window's trading days. Days before the first of them listed do not
          count.

  - name: review_forecasts
    description: One row per snapshot, security and open fiscal period with a forecast.
    columns:
      - name: period_end
        description: "{{ doc('haito', 'period_end') }}"
      - name: period_number
        description: Its place among the open periods. 1 is the current one.
      - name: provider
        description: >
          Whose forecast stands: the rulebook's provider's, else the company's, else the latest other. A REIT's own
          comes first.
      - name: dps
        description: "{{ doc('haito', 'dps') }}"
      - name: annual_dps
        description: "{{ doc('haito', 'annual_dps') }}"
      - name: pays_year_end_dividend
        description: >
          True if the forecast is above zero and its year-end part is not given as zero. Null with no forecast.
      - name: analyst_count
        description: Analysts behind that forecast.
      - name: has_lapsed
        description: True if the outlook lets it stand although its period has closed.

  - name: review_financials
    description: >
      One row per snapshot, security and reported fiscal period. Each figure is of the best accounting basis known by
      then, and a holding company's predecessors add up.
    columns:
      - name: periods_back
        description: Its place among the reported periods. 1 is the latest.
      - name: fiscal_period_end
        description: "{{ doc('haito', 'period_end') }}"
      - name: net_income
        description: Net income, in yen.
      - name: recurring_profit
        description: Recurring profit, in yen.
      - name: shareholders_equity
        description: Shareholders' equity, in yen.
      - name: total_dividends
        description: Dividends for the period, in yen.

  - name: review_snapshots
    description: One row per snapshot and security in view, with its price, size, liquidity and forecast.
    columns:
      - name: fiscal_year_end_month
        description: Month in which the accounts close. If not given, that of its current forecast.
      - name: price
        description: The last price by the base date, adjusted for capital changes since. Null if it is delisted.
      - name: priced_on
        description: "{{ doc('haito', 'priced_on') }}"
      - name: average_traded_value
        description: Average daily traded value over the window, in yen. 0 if none is known.
      - name: shares_outstanding
        description: The share count in force, restated for splits.
      - name: float_cap
        description: "{{ doc('haito', 'float_cap') }}"
      - name: forecast_period_end
        description: End of the current fiscal period, which the forecast is for.
      - name: annual_dps
        description: "{{ doc('haito', 'annual_dps') }}"

  - name: review_universe
    description: One row per index, ranking and security in view. Each rulebook's screens start here.
    columns:
      - name: is_forced_in
        description: True if an override includes it or the provider announced it, and it has a price.
      - name: is_forced_out
        description: True if an override excludes it.

  - name: outlook_spreads
    description: One row per index and security in its outlook's view, with how far it may move by the coming review.
    columns:
      - name: price_spread
        description: Standard deviation of the change in the logarithm of its price, against other stocks.
      - name: yield_spread
        description: The same for its yield, which a renewed forecast moves too.
      - name: no_mishap_chance
        description: The chance that no loss, deal or designation rules it out meanwhile.
