models:
  - name: base_date_errors
    description: One row per override, set of portfolio weights or list of announced members that fits no review.

  - name: given_basket_errors
    description: One row per official basket or opening divisor that contradicts other rows.

  - name: parameter_errors
    description: One row per index and conflict among its parameters.

  - name: payout_errors
    description: One row per table and security with a payout of its whole price.

  - name: run_findings
    description: One row per contradiction that needs resolved parameters, review dates or prices to be seen.
    data_tests:
      - has_no_findings:
          name: run_findings_has_no_errors
          arguments: {of_severity: error}
