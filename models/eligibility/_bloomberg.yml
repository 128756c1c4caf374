models:
  - name: bloomberg_dividends
    description: One row per snapshot and security with a forecast.
    columns:
      - name: annual_dps
        description: >
          The blended forward dividend. Each period weighs as its days in the next twelve months, and the last takes the
          rest.
      - name: forecast_provider
        description: Whose forecast stands for the period with the most weight.
      - name: analyst_count
        description: Analysts behind that period's forecast.

  - name: bloomberg_eligibility
    description: One row per index, basket and security in view, with its yield and its issuer's size.
    columns:
      - name: issuer_id
        description: Its issuer or, with none, its own code.
      - name: dividend_yield
        description: The blended forward dividend ÷ the price.
      - name: is_in_parent
        description: True if it is in the parent index. With no parent given, true for every common stock.
      - name: is_reit
        description: True for a REIT, by its type or its BICS code.
      - name: is_excluded_financial
        description: True if the index leaves out financials and it is one, by its BICS code or else its TSE sector.
      - name: passes_analysts
        description: True with three analysts or more.
      - name: passes_profit
        description: True if its latest net income is above zero.
      - name: is_candidate
        description: True if it is in the parent, has a price and is no REIT.
      - name: size_rank
        description: Its issuer's rank by the float cap of all its classes, among the issuers that have a candidate.
      - name: is_large
        description: True for a candidate whose issuer is among the 500 largest.
      - name: has_other_classes
        description: True for a candidate whose issuer has another.
      - name: may_fill
        description: >
          True for a candidate outside finance with a float cap and a dividend. Step 5 may give it a spare seat.
