models:
  - name: fct_reconciliation_levels
    description: >
      One row per index, day and return type that both haito and published_levels have. Gaps are haito's figure less the
      provider's, in basis points.
    data_tests:
      - has_key: {arguments: {columns: [index_id, trade_date, return_type]}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: trade_date
        data_type: date
        description: "{{ doc('haito', 'close_day') }}"
      - name: return_type
        data_type: string
        description: "{{ doc('haito', 'return_type') }}"
      - name: previous_date
        data_type: date
        description: The last day before it that both have. Null on the first.
      - name: trading_days
        data_type: bigint
        description: Trading days since then.
      - name: level
        data_type: double
        description: The level in fct_index_levels.
      - name: published_level
        data_type: double
        description: The provider's level.
      - name: level_gap_bp
        data_type: double
        description: level ÷ published_level, less 1. For a rebased index it means nothing.
      - name: index_return
        data_type: double
        description: Return of level since previous_date, as a fraction.
      - name: published_return
        data_type: double
        description: Return of published_level since previous_date.
      - name: return_gap_bp
        data_type: double
        description: index_return less published_return. Null on the first day.
      - name: cumulative_gap_bp
        data_type: double
        description: How far the two series have drifted apart since the first day that both have.
      - name: tolerance_bp
        data_type: double
        description: "{{ doc('haito', 'tolerance_bp') }}"
      - name: is_break
        data_type: boolean
        description: True if the return gap, either way, exceeds the tolerance.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
      - name: break_events
        data_type: string
        description: >
          For a break, the index's events, dividends and true-ups within that return, which are the first place to look.
          If the price index matches, only the dividends and true-ups. If it has the same gap, only the events.

  - name: fct_reconciliation_summary
    description: One row per built index and return type in published_levels. Gaps are in basis points.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: return_type
        data_type: string
        description: "{{ doc('haito', 'return_type') }}"
      - name: published_count
        data_type: bigint
        description: Published levels up to the last day of data.
      - name: compared_count
        data_type: bigint
        description: Those for which haito has a level too.
      - name: first_date
        data_type: date
        description: First day compared.
      - name: last_date
        data_type: date
        description: Last day compared.
      - name: tracking_error_bp
        data_type: double
        description: >
          Sample standard deviation of the daily return gaps × √245. A gap over n trading days counts as gap ÷ √n. Null
          with fewer than two.
      - name: largest_gap_bp
        data_type: double
        description: Largest return gap, either way.
      - name: cumulative_gap_bp
        data_type: double
        description: How far the two series have drifted apart by the last day.
      - name: tolerance_bp
        data_type: double
        description: "{{ doc('haito', 'tolerance_bp') }}"
      - name: break_count
        data_type: bigint
        description: Days whose return gap exceeds the tolerance.
      - name: first_break_date
        data_type: date
        description: The first of them.
      - name: first_break_gap_bp
        data_type: double
        description: Its return gap.
      - name: first_break_events
        data_type: string
        description: Its break_events, as in fct_reconciliation_levels.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_reconciliation_constituents
    description: >
      One row per basket in published_constituents and security in it or in haito's basket of that day. A basket dated
      outside the index's run has no rows.
    data_tests:
      - has_key: {arguments: {columns: [index_id, as_of_date, security_id]}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: as_of_date
        data_type: date
        description: Date of the published basket.
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: trade_date
        data_type: date
        description: The last trading day on or before it. The comparison is with that day's fct_daily_constituents.
      - name: status
        data_type: string
        description: matched, missing (only the provider has it) or extra (only haito has it).
      - name: weight
        data_type: double
        description: Weight in haito's basket, as a fraction. 0 for a missing name.
      - name: published_weight
        data_type: double
        description: >
          The provider's weight, as a fraction. 0 for an extra name. Where only shares are given, they are valued at
          haito's prices and scaled so that the matched names weigh the same in both baskets; a missing name is then
          null.
      - name: weight_gap_bp
        data_type: double
        description: weight less published_weight, in basis points.
      - name: index_shares
        data_type: double
        description: Shares in haito's basket.
      - name: published_shares
        data_type: double
        description: Shares in the published basket.
      - name: reason
        data_type: string
        description: >
          Why haito has or lacks it. That is an event_type, a review's reason, opening_basket or not_in_universe.
      - name: reason_date
        data_type: date
        description: The event's effective date, or the review's base date.
      - name: rule_reference
        data_type: string
        description: "{{ doc('haito', 'rule_reference') }}"
      - name: explanation
        data_type: string
        description: "{{ doc('haito', 'explanation') }}"
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
