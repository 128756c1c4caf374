models:
  - name: tse_eligibility
    description: One row per index, basket and security in view, with its market cap and portfolio.
    columns:
      - name: is_in_parent
        description: "{{ doc('haito', 'is_in_parent') }}"
      - name: is_reit
        description: True if its parent is the REIT index or, outside both parents, if it is a REIT.
      - name: dividend_yield
        description: "{{ doc('haito', 'dividend_yield') }}"
      - name: market_cap
        description: A stock's float cap × its TOPIX factor, or a REIT's whole market cap, in yen.
      - name: is_reorganising
        description: True if a merger, share transfer or other reorganisation is known to be coming.
      - name: is_designated
        description: True if Tokyo has designated it for delisting or put it on special alert.
      - name: is_phasing_out
        description: True if it is being phased out of TOPIX. Null outside the year in which that excludes.
      - name: is_in_good_standing
        description: True if none of those three excludes it.
      - name: closes_with_quarter
        description: True if its year ends in March, June, September or December.
      - name: closes_month_before
        description: True if its year ends a month before one of those.
      - name: nearest_portfolio
        description: 1 for a stock and 3 for a REIT whose year ends in the first or third quarter. Otherwise 2 and 4.
      - name: has_reit_screen
        description: True for a review after the REIT screen began.
      - name: reit_share_ahead
        description: Share of the REIT index's market cap that larger REITs hold. Null where the screen does not apply.
      - name: top_up_place
        description: A REIT's place in its portfolio by market cap, with those that close a month early last.
      - name: is_among_first_reits
        description: True if that place is within the portfolio's five seats, so that it stays whatever its size.
      - name: passes_year_end
        description: True if it closes with a quarter, or is among those first REITs.
      - name: passes_reit_size
        description: >
          True if larger REITs hold less than 80%, or it is among those first REITs. Null where the screen does not
          apply.
      - name: is_in_portfolio
        description: True if it is in a parent, has a market cap, is in good standing and passes both screens.
