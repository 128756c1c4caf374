models:
  - name: all_findings
    description: One row per finding of the data checks. fct_data_quality ranks them.
    data_tests:
      - has_no_findings:
          name: fct_data_quality_has_no_warnings
          arguments: {of_severity: warning}
          config: {severity: warn}
  - name: audited_build
    description: One row, which names the build whose workings have passed every test.
  - name: calendar_warnings
    description: One row per run of trading days that lack prices, and one for all prices on closed days.
  - name: coverage_warnings
    description: One row per index or security whose reviews lack prices, shares or forecasts.
  - name: dividend_warnings
    description: One row per suspicious dividend or forecast, or kind of them.
  - name: history_findings
    description: One row per index whose published levels the build would restate, withdraw or lose.
    data_tests:
      - has_no_findings:
          name: history_findings_has_no_errors
          arguments: {of_severity: error}
      - has_no_findings:
          name: history_findings_has_no_warnings
          arguments: {of_severity: warning}
          config: {severity: warn}
  - name: fund_warnings
    description: One row per fund with no orders, and per security or payout that a fund's orders leave out.
  - name: index_findings
    description: >
      One row per member that cannot be held, weighed or priced, and per index that cannot be valued as given.
    data_tests:
      - has_no_findings:
          name: index_findings_has_no_errors
          arguments: {of_severity: error}
  - name: index_warnings
    description: One row per thing that fell short, or was stood in for, in building an index.
  - name: level_changes
    description: One row per level that the build would add to fct_level_vintages.
  - name: level_gaps
    description: One row per index, day and return type that the provider has published too.
  - name: member_warnings
    description: One row per stretch in which a member's price is stale.
  - name: missing_forecasts
    description: One row per review's snapshot and security with no forecast, and whether it expired or was withdrawn.
  - name: price_moves
    description: One row per security, exchange and day with a jump, a capital change or a sampled dividend.
  - name: price_warnings
    description: One row per suspicious jump or split, and per sign of adjusted closes.
  - name: review_causes
    description: >
      One row per review, security and reason that would have a more exact explanation than its usual one, if that
      reason decided.
  - name: universe_warnings
    description: One row per unknown code, and per fault in a parent index or in the free floats.
