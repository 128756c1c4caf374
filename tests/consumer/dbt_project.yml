# Someone else's dbt project, which takes haito as a package and points it at tables of its own.
name: pension_fund
profile: warehouse

flags:
  require_ref_searches_node_package_before_root: true
  send_anonymous_usage_stats: false

unit_tests:
  haito:
    +enabled: false

vars:
  haito:
    haito_input_schema: market data
    haito_securities_table: Security Master
    haito_prices_table: 株価
    haito_prices_columns: {trade_date: stamped_at, close: Last Price}
    haito_max_restatement_bp: 5
