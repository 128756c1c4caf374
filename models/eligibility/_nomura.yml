models:
  - name: nomura_designations
    description: One row per index, security and day on which a designation for delisting would remove it.
    columns:
      - name: effective_date
        description: The fourth trading day after the designation.
      - name: cause_date
        description: "{{ doc('haito', 'cause_date') }}"

  - name: nomura_universe
    description: One row per index, basket and security in view, with a flag for each exclusion of 2.1.
    columns:
      - name: is_listed
        description: True if it has a price, and it or a predecessor was listed on the fixing date.
      - name: is_common_stock
        description: True for a common stock other than the Bank of Japan.
      - name: is_designated
        description: >
          True if it was under supervision or designated for delisting on the fixing date, or has since been designated
          so that 4.2 would remove it.
      - name: is_tender_target
        description: >
          True if a tender offer that began by the base date closes between the fixing date and the effective date, or
          has no end.

  - name: nomura_dividends
    description: One row per snapshot and security in view.
    columns:
      - name: forecast_period_end
        description: >
          The furthest period that ends in the twelve months after the base date's month, else the current one.
      - name: forecast_provider
        description: Whose forecast for that period stands.
      - name: annual_dps
        description: The forecast dividend per share for that period, however long it is.
      - name: average_doe
        description: >
          Total dividends ÷ shareholders' equity, averaged over the forecast and the last two years. A missing year
          counts as 0.
      - name: average_total_dividend
        description: Total dividends in yen, averaged over the same three years.

  - name: nomura_eligibility
    description: One row per index, basket and security in view, with its screens and ranks.
    columns:
      - name: is_in_universe
        description: True if it is a listed common stock, and neither designated nor the target of a tender offer.
      - name: dividend_yield
        description: "{{ doc('haito', 'dividend_yield') }}"
      - name: lowest_recurring_profit
        description: Its lowest recurring profit in the three years that footnote 5 looks at.
      - name: float_cap_share_ahead
        description: Share of the universe's float cap that larger stocks hold.
      - name: liquidity_rank
        description: Rank in the universe by average traded value.
      - name: passes_profit
        description: False if one of those years shows a recurring loss.
      - name: passes_size
        description: True if larger stocks hold less than 85% of the float cap. Null outside the universe.
      - name: passes_liquidity
        description: True within the 500 most traded. Null outside the universe.
      - name: passes_year_end
        description: True if its year ends with a quarter. Null unless the index asks for that.
      - name: doe_rank
        description: Rank by average DOE, among those that pass on profit, size and liquidity.
      - name: last_doe_rank
        description: >
          The worst such rank that passes: two-thirds of their number, rounded up.
      - name: yield_rank
        description: Rank by yield, among those that pass every screen and have a forecast.
      - name: is_dividend_cancelled
        description: True if its dividend is confirmed as zero by the eve of the announcement.
      - name: is_eligible
        description: True if it is ranked, and neither footnote 4 nor an override passes it over.
