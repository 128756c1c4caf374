# Every model of findings has the columns of fct_data_quality. docs/data-checks.md lists the checks.
models:
  - name: input_findings
    description: One row per contradiction in the input tables or the vars.
    data_tests:
      - has_no_findings:
          name: input_findings_has_no_errors
          arguments: {of_severity: error}
  - name: run_findings
    description: One row per contradiction that needs resolved parameters, review dates or prices to be seen.
    data_tests:
      - has_no_findings:
          name: run_findings_has_no_errors
          arguments: {of_severity: error}
  - name: index_findings
    description: One row per member with no price, and per index with no value.
    data_tests:
      - has_no_findings:
          name: index_findings_has_no_errors
          arguments: {of_severity: error}
  - name: price_blocks
    description: One row per security, exchange and block of 63 days. `priced_days` has a bit for each day with a price.
  - name: price_moves
    description: One row per security, exchange and day with a jump, a capital change or a sampled dividend.
  - name: contract_errors
    description: One row per fault against the input contract, for one security or for many.
  - name: market_errors
    description: One row per impossible price date, spell or dividend.
  - name: action_errors
    description: One row per incomplete or impossible corporate action.
  - name: index_input_errors
    description: One row per unknown index, and per unusable override, opening basket or set of portfolio weights.
  - name: variant_errors
    description: One row per fault in a variant or a parameter change.
  - name: parameter_errors
    description: One row per index and conflict among its parameters.
  - name: base_date_errors
    description: One row per override, or set of portfolio weights, that fits no review.
  - name: payout_errors
    description: One row per table and security with a payout of its whole price.
  - name: calendar_warnings
    description: One row per run of trading days that lack prices, and one for all prices on closed days.
  - name: price_warnings
    description: One row per suspicious jump or split, and per sign of adjusted closes.
  - name: dividend_warnings
    description: One row per suspicious dividend or forecast, or kind of them.
  - name: universe_warnings
    description: One row per unknown code, and per fault in a parent index or in the free floats.
  - name: coverage_warnings
    description: One row per index or security whose reviews lack prices, shares or forecasts.
  - name: member_warnings
    description: One row per stretch in which a member's price is stale.
  - name: index_warnings
    description: One row per thing that fell short, or was stood in for, in building an index.
  - name: given_basket_errors
    description: One row per official basket or opening divisor that contradicts other rows.
