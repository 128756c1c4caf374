name: haito
version: "0.1.0"
profile: haito
require-dbt-version: [">=1.11.0", "<2.0.0"]

flags:
  send_anonymous_usage_stats: false

clean-targets: [target]

# Doc blocks. dbt would show a package's front page in place of the project's own, so only haito's profile reads it.
docs-paths:
  - models/_docs/always
  - "models/_docs/{{ 'standalone' if target.profile_name == 'haito' else 'none' }}"

# `haito build` starts from an empty database, and has a quicker way to fill one. Any other run has the adapter's own.
macro-paths:
  - macros
  - "{{ 'command_macros' if target.name == 'haito_command' else 'macros/none' }}"

on-run-start: "{{ haito.open_build() }}"
on-run-end: "{{ haito.record_failure(results) }}"

# Every var is optional. docs/warehouse.md lists them.

models:
  haito:
    +materialized: table
    +schema: workings
    +pre-hook: "{{ haito.lift_recursion_limits() }}"
    demo:
      +schema: synthetic
    staging:
      +materialized: view
      checks:
        +materialized: table
    marts:
      +schema: null
      +access: public
      +contract:
        enforced: true
      +persist_docs: {relation: true, columns: true}
      +pre-hook: "{{ haito.await_audit() }}"
      +post-hook: "{{ haito.describe_columns() }}"

# A release may change a seed's columns, so each is made afresh.
seeds:
  haito:
    +schema: workings
    +full_refresh: true

# Unit tests check the rules and not the data, so a build on a user's data leaves them out. Their rows are DuckDB SQL.
unit_tests:
  haito:
    +enabled: "{{ (target.type == 'duckdb' and var('haito_input_schema', none) is none) | as_bool }}"
