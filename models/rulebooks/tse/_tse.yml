models:
  - name: tse_decisions
    description: One row per index, basket and security in view.
  - name: tse_eligibility
    description: One row per index, basket and security in view, with its market cap and portfolio.
  - name: tse_grid_search
    description: One row per index, basket and portfolio, with the weight that the search in SQL gives it.
  - name: tse_issue_weights
    description: One row per index, basket and security selected. Each portfolio's weights add up to 1.
  - name: tse_maintenance
    description: One row per index, security and event, whether or not the security is a member.
  - name: tse_optimiser
    description: One row per index, basket and portfolio, with the weight that the Python optimiser gives it.
    config:
      enabled: >-
        {{ (var('haito_optimiser', 'python' if target.type == 'duckdb' and project_name == 'haito' else 'sql')
        == 'python') | as_bool }}
  - name: tse_portfolio_yields
    description: One row per index and basket.
  - name: tse_schedule
    description: One row per index and base date.
  - name: tse_selection
    description: One row per index, basket and security in portfolios 1 to 4. Those with a `reason` are selected.
  - name: tse_weights
    description: One row per index, basket and security selected.
