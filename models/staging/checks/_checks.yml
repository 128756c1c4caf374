models:
  - name: action_errors
    description: One row per incomplete or impossible corporate action.
  - name: contract_errors
    description: One row per fault against the input contract, for one security or for many.
  - name: index_input_errors
    description: One row per unknown index, and per unusable override, given basket, divisor or set of portfolio weights.
  - name: input_findings
    description: One row per contradiction in the input tables or the vars.
    data_tests:
      - has_no_findings:
          name: input_findings_has_no_errors
          arguments: {of_severity: error}
  - name: market_errors
    description: One row per impossible price date, spell, dividend or forecast.
  - name: price_blocks
    description: >
      One row per security, exchange and block of 63 days. `quoted_days` has a bit for each day with a price, and
      `valued_days` for each day with a traded value.
  - name: unreadable_errors
    description: One row per column of a warehouse's table that has values which cannot be read.
  - name: variant_errors
    description: One row per fault in a variant or a parameter change.
