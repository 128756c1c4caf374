models:
  - name: tse_optimiser
    description: One row per review and portfolio, with the weight that the Python optimiser gives it.
    config:
      enabled: >-
        {{ (var('haito_optimiser', 'python' if target.type == 'duckdb' and project_name == 'haito' else 'sql')
        == 'python') | as_bool }}
