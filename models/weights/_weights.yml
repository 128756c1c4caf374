models:
  - name: nikkei_weight_factors
    description: One row per index, review or month-end, and security in view.
    columns:
      - name: counted_yield_percent
        description: The yield in percent, held to 5 and truncated to two places.
      - name: liquidity_factor
        description: 1 for the 45 most traded, and 0.2 less for each further band, down to 0.2.
      - name: weight_factor
        description: That yield × the liquidity factor ÷ the price × 10^8, truncated. The cap comes later.

  - name: nikkei_weights
    description: One row per index, basket and security selected.
    columns:
      - name: uncapped_weight
        description: "{{ doc('haito', 'uncapped_weight') }}"
      - name: weight_cap
        description: "{{ doc('haito', 'weight_cap') }}"
      - name: is_capped
        description: "{{ doc('haito', 'is_capped') }}"
      - name: is_cap_met
        description: "{{ doc('haito', 'is_cap_met') }}"
      - name: target_weight
        description: "{{ doc('haito', 'target_weight') }}"
      - name: index_shares
        description: The weight factor, cut where needed to the largest whole number that keeps to the cap.

  - name: nikkei_top_ups
    description: One row per index, basket and top-up.
    columns:
      - name: index_shares
        description: The weight factor of the month-end that ranked it, restated for splits and truncated.

  - name: nomura_weights
    description: One row per index, basket and security selected.
    columns:
      - name: average_total_dividend
        description: What its weight follows, in yen. Null where the weights are equal.
      - name: uncapped_weight
        description: "{{ doc('haito', 'uncapped_weight') }}"
      - name: weight_cap
        description: "{{ doc('haito', 'weight_cap') }}"
      - name: is_capped
        description: "{{ doc('haito', 'is_capped') }}"
      - name: is_cap_met
        description: "{{ doc('haito', 'is_cap_met') }}"
      - name: target_weight
        description: "{{ doc('haito', 'target_weight') }}"
      - name: index_shares
        description: "{{ doc('haito', 'shares_of_weight') }}"
      - name: is_provisional
        description: True while footnote 4 may still change the members.

  - name: bloomberg_weights
    description: One row per index, basket and security selected. All weigh the same.
    columns:
      - name: uncapped_weight
        description: "{{ doc('haito', 'uncapped_weight') }}"
      - name: weight_cap
        description: "{{ doc('haito', 'weight_cap') }}"
      - name: is_capped
        description: "{{ doc('haito', 'is_capped') }}"
      - name: is_cap_met
        description: "{{ doc('haito', 'is_cap_met') }}"
      - name: target_weight
        description: "{{ doc('haito', 'target_weight') }}"
      - name: index_shares
        description: "{{ doc('haito', 'shares_of_weight') }}"

  - name: tse_issue_weights
    description: One row per index, basket and security selected. Each portfolio's weights add up to 1.
    columns:
      - name: uncapped_weight
        description: Its share of the portfolio's market cap.
      - name: weight
        description: Its weight in the portfolio, after the cap.
      - name: weight_cap
        description: The cap, as a fraction of the portfolio.
      - name: is_capped
        description: "{{ doc('haito', 'is_capped') }}"
      - name: is_cap_met
        description: "{{ doc('haito', 'is_cap_met') }}"

  - name: tse_portfolio_yields
    description: One row per index and basket, with what the optimiser is given.
    columns:
      - name: yield_1
        description: "{{ doc('haito', 'portfolio_yield') }}"
      - name: yield_2
        description: "{{ doc('haito', 'portfolio_yield') }}"
      - name: yield_3
        description: "{{ doc('haito', 'portfolio_yield') }}"
      - name: yield_4
        description: "{{ doc('haito', 'portfolio_yield') }}"

  - name: tse_optimiser
    description: One row per index, basket and portfolio, with the weight that the Python optimiser gives it.
    config:
      enabled: >-
        {{ (var('haito_optimiser', 'python' if target.type == 'duckdb' and project_name == 'haito' else 'sql')
        == 'python') | as_bool }}
    columns:
      - name: weight_percent
        description: "{{ doc('haito', 'weight_percent') }}"

  - name: tse_grid_search
    description: One row per index, basket and portfolio, with the weight that the search in SQL gives it.
    columns:
      - name: weight_percent
        description: "{{ doc('haito', 'weight_percent') }}"

  - name: tse_weights
    description: One row per index, basket and security selected.
    columns:
      - name: portfolio_weight
        description: >
          Its portfolio's weight: the user's, else the optimiser's. That of an empty portfolio is shared among the
          others.
      - name: uncapped_weight
        description: "{{ doc('haito', 'uncapped_weight') }}"
      - name: weight_cap
        description: "{{ doc('haito', 'weight_cap') }}"
      - name: is_capped
        description: "{{ doc('haito', 'is_capped') }}"
      - name: is_cap_met
        description: "{{ doc('haito', 'is_cap_met') }}"
      - name: target_weight
        description: "{{ doc('haito', 'target_weight') }}"
      - name: price
        description: The price of six trading days before the effective date, on the effective date's shares.
      - name: coefficient
        description: Its weight ÷ its share of the members' listed market cap, to five decimals and in range.
      - name: index_shares
        description: The coefficient × its listed shares on the effective date.
      - name: splits_since_base_date
        description: What a share of the base date has become by then.
      - name: is_provisional
        description: True until the data reaches the effective date.

  - name: basket_weights
    description: One row per index, basket and security selected, from every rulebook.
    data_tests:
      - is_filled: {arguments: {columns: [target_weight, index_shares]}}
