models:
  - name: base_date_errors
    description: One row per override, or set of portfolio weights, that fits no review.
  - name: basket_given_members
    description: One row per index, basket and member that the user gave.
  - name: bloomberg_schedule
    description: One row per index and base date.
  - name: given_basket_errors
    description: One row per official basket or opening divisor that contradicts other rows.
  - name: index_baskets
    description: One row per index and basket number, with the basket's dates.
  - name: index_runs
    description: One row per index, built or skipped.
  - name: nikkei_schedule
    description: One row per index and base date.
  - name: nomura_schedule
    description: One row per index and base date.
  - name: parameter_errors
    description: One row per index and conflict among its parameters.
  - name: payout_errors
    description: One row per table and security with a payout of its whole price.
  - name: review_dates
    description: One row per index and ranking, which is a review, the outlook or a Nikkei month-end.
  - name: review_plans
    description: One row per index and scheduled review.
  - name: review_readiness
    description: One row per index and input that its reviews need.
  - name: review_schedule
    description: One row per index and base date from 1999 to 2035, whether or not the data reaches it.
  - name: run_findings
    description: One row per contradiction that needs resolved parameters, review dates or prices to be seen.
    data_tests:
      - has_no_findings:
          name: run_findings_has_no_errors
          arguments: {of_severity: error}
  - name: tse_schedule
    description: One row per index and base date.
