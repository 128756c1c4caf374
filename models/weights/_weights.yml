models:
  - name: basket_weights
    description: One row per index, basket and security selected.
  - name: bloomberg_weights
    description: One row per index, basket and security selected.
  - name: nikkei_top_ups
    description: One row per index, basket and top-up.
  - name: nikkei_weight_factors
    description: One row per index, review or month-end, and security in view.
  - name: nikkei_weights
    description: One row per index, basket and security selected.
  - name: nomura_weights
    description: One row per index, basket and security selected.
  - name: tse_grid_search
    description: One row per index, basket and portfolio, with the weight that the search in SQL gives it.
  - name: tse_issue_weights
    description: One row per index, basket and security selected. Each portfolio's weights add up to 1.
  - name: tse_optimiser
    description: One row per index, basket and portfolio, with the weight that the Python optimiser gives it.
    config:
      enabled: >-
        {{ (var('haito_optimiser', 'python' if target.type == 'duckdb' and project_name == 'haito' else 'sql')
        == 'python') | as_bool }}
  - name: tse_portfolio_yields
    description: One row per index and basket.
  - name: tse_weights
    description: One row per index, basket and security selected.
