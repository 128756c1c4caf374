exposures:
  - name: explain
    label: haito explain
    type: application
    description: The command that says why a security is in an index, or out of it.
    owner: {name: haito}
    depends_on:
      - ref('dim_indices')
      - ref('dim_securities')
      - ref('fct_builds')
      - ref('fct_daily_constituents')
      - ref('fct_index_events')
      - ref('fct_index_levels')
      - ref('fct_index_reviews')
      - ref('fct_pro_forma_constituents')
      - ref('fct_review_constituents')
      - ref('fct_review_decisions')
      - ref('fct_review_outlook')
      - ref('fct_review_screens')
      - ref('fct_upcoming_actions')

  - name: report
    label: haito report
    type: dashboard
    description: The HTML page of levels, baskets, reviews, the outlook, orders, dividends, reconciliation and warnings.
    owner: {name: haito}
    depends_on:
      - ref('dim_indices')
      - ref('dim_securities')
      - ref('fct_builds')
      - ref('fct_daily_constituents')
      - ref('fct_data_quality')
      - ref('fct_dividend_calendar')
      - ref('fct_fund_orders')
      - ref('fct_index_levels')
      - ref('fct_index_performance')
      - ref('fct_index_reviews')
      - ref('fct_index_yields')
      - ref('fct_level_vintages')
      - ref('fct_pro_forma_constituents')
      - ref('fct_reconciliation_constituents')
      - ref('fct_reconciliation_levels')
      - ref('fct_reconciliation_summary')
      - ref('fct_review_constituents')
      - ref('fct_review_decisions')
      - ref('fct_review_outlook')
      - ref('fct_review_turnover')
      - ref('fct_sector_weights')
      - ref('fct_upcoming_actions')

  - name: fund_operations
    label: haito export
    type: application
    description: The daily files from which a tracking fund is run.
    owner: {name: haito}
    depends_on:
      - ref('dim_indices')
      - ref('dim_securities')
      - ref('fct_builds')
      - ref('fct_daily_constituents')
      - ref('fct_data_quality')
      - ref('fct_dividend_calendar')
      - ref('fct_fund_orders')
      - ref('fct_index_events')
      - ref('fct_index_levels')
      - ref('fct_next_day_constituents')
      - ref('fct_pro_forma_constituents')
      - ref('fct_upcoming_actions')

  - name: research_dashboards
    label: Research dashboards
    type: dashboard
    description: BI tools that compare indices and their variants.
    owner: {name: haito}
    depends_on:
      - ref('dim_indices')
      - ref('dim_securities')
      - ref('fct_index_overlap')
      - ref('fct_index_performance')
      - ref('fct_index_yields')
      - ref('fct_return_contributions')
      - ref('fct_review_turnover')
      - ref('fct_sector_weights')
