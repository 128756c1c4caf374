haito:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('HAITO_DATABASE', 'haito.duckdb') }}"
      threads: 2
      module_paths: [python_helpers]
