models:
  - name: fct_index_reviews
    description: One row per index and periodic review whose base date the data has reached.
    data_tests:
      - has_key: {arguments: {columns: [index_id, base_date]}}
      - relationships: {arguments: {column_name: index_id, to: ref('dim_indices'), field: index_id}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: base_date
        data_type: date
        description: "{{ doc('haito', 'review_base_date') }}"
      - name: announcement_date
        data_type: date
        description: "{{ doc('haito', 'announcement_date') }}"
      - name: rebalance_date
        data_type: date
        description: "{{ doc('haito', 'rebalance_date') }}"
      - name: effective_date
        data_type: date
        description: "{{ doc('haito', 'review_effective_date') }}"
      - name: status
        data_type: string
        description: pending, announced or applied, on the last day of data.
      - name: seat_count
        data_type: bigint
        description: "{{ doc('haito', 'seat_count') }}"
      - name: universe_count
        data_type: bigint
        description: Securities that the review looked at. 0 where an official basket took its place.
      - name: selected_count
        data_type: bigint
        description: Securities selected.
      - name: added_count
        data_type: bigint
        description: Selected securities that were not members on the base date.
      - name: deleted_count
        data_type: bigint
        description: Members on the base date that were not selected.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
      - name: basket_source
        data_type: string
        description: >
          review if the rulebook chose and weighed the members, announced_members if it only weighed them, and
          official_basket if the provider's basket took the review's place. That one has no decisions, and its counts
          are against the members at the swap.

  - name: fct_review_constituents
    description: >
      One row per review and selected security, with how its weight was reached. Events before the effective date may
      still change the basket.
    data_tests:
      - has_key: {arguments: {columns: [index_id, base_date, security_id]}}
      - relationships: {arguments: {column_name: security_id, to: ref('dim_securities'), field: security_id}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: base_date
        data_type: date
        description: "{{ doc('haito', 'review_base_date') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: target_weight
        data_type: double
        description: "{{ doc('haito', 'target_weight') }}"
      - name: index_shares
        data_type: double
        description: Shares that give that weight. They are shares of the base date or, for TSE, of the effective date.
      - name: price
        data_type: double
        description: Price at which the weight became shares.
      - name: uncapped_weight
        data_type: double
        description: "{{ doc('haito', 'uncapped_weight') }}"
      - name: weight_cap
        data_type: double
        description: "{{ doc('haito', 'weight_cap') }}"
      - name: is_capped
        data_type: boolean
        description: "{{ doc('haito', 'is_capped') }}"
      - name: is_cap_met
        data_type: boolean
        description: "{{ doc('haito', 'is_cap_met') }}"
      - name: counted_yield_percent
        data_type: double
        description: Nikkei only. The yield in the weight factor, capped and truncated, in percent.
      - name: liquidity_factor
        data_type: double
        description: Nikkei only. The factor of its liquidity band.
      - name: average_total_dividend
        data_type: double
        description: Nomura only, unless its weights are equal. Three years' average total dividend, in yen.
      - name: portfolio
        data_type: integer
        description: "{{ doc('haito', 'portfolio') }}"
      - name: portfolio_weight
        data_type: double
        description: TSE only. That portfolio's weight, as a fraction.
      - name: coefficient
        data_type: double
        description: TSE only. Index shares ÷ listed shares.
      - name: is_provisional
        data_type: boolean
        description: >
          True while data still to come can change the row. That is Nomura's dividend check, and TSE's prices and share
          counts.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_review_decisions
    description: One row per review and security in its universe or among its members, with the one rule that decided.
    data_tests:
      - has_key: {arguments: {columns: [index_id, base_date, security_id]}}
      - is_filled: {arguments: {columns: [reason, rule_reference]}}
      - relationships: {arguments: {column_name: security_id, to: ref('dim_securities'), field: security_id}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: base_date
        data_type: date
        description: "{{ doc('haito', 'review_base_date') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: is_selected
        data_type: boolean
        description: "{{ doc('haito', 'is_selected') }}"
      - name: was_member
        data_type: boolean
        description: "{{ doc('haito', 'was_member') }}"
      - name: reason
        data_type: string
        description: "{{ doc('haito', 'decision_reason') }}"
      - name: rule_reference
        data_type: string
        description: "{{ doc('haito', 'rule_reference') }}"
      - name: explanation
        data_type: string
        description: "{{ doc('haito', 'explanation') }}"
      - name: value
        data_type: double
        description: >
          What the deciding rule measured. For a seat won or lost on rank, the rank. Null for a yes-or-no screen.
      - name: threshold
        data_type: double
        description: "{{ doc('haito', 'threshold') }}"
      - name: dividend_yield
        data_type: double
        description: "{{ doc('haito', 'dividend_yield') }}"
      - name: yield_rank
        data_type: bigint
        description: "{{ doc('haito', 'yield_rank') }}"
      - name: buffer_rank
        data_type: bigint
        description: "{{ doc('haito', 'buffer_rank') }}"
      - name: annual_dps
        data_type: double
        description: >
          Forecast dividend per share for twelve months. Nomura's is for the fiscal period, and Bloomberg's is blended.
      - name: forecast_provider
        data_type: string
        description: "{{ doc('haito', 'forecast_provider') }}"
      - name: price
        data_type: double
        description: Price on the base date.
      - name: float_cap
        data_type: double
        description: "{{ doc('haito', 'float_cap') }}"
      - name: average_traded_value
        data_type: double
        description: Average daily traded value over the rulebook's window (for TSE, 60 trading days), in yen.
      - name: portfolio
        data_type: integer
        description: "{{ doc('haito', 'portfolio') }}"
      - name: yield_group
        data_type: string
        description: TSE only. Its group, A to D.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_review_screens
    description: >
      One row per review, security and screen that applies to it. A security that passes them all competes on its rank,
      which is in fct_review_decisions.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: base_date
        data_type: date
        description: "{{ doc('haito', 'review_base_date') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: screen_number
        data_type: integer
        description: Place of the screen in the rulebook's order.
      - name: screen
        data_type: string
        description: The screen, named as the reason that failing it gives.
      - name: requirement
        data_type: string
        description: What it takes to pass.
      - name: rule_reference
        data_type: string
        description: "{{ doc('haito', 'rule_reference') }}"
      - name: is_passed
        data_type: boolean
        description: True if the security passed.
      - name: is_deciding
        data_type: boolean
        description: True for the failure that kept the security out.
      - name: value
        data_type: double
        description: What the screen measured. Null for a yes-or-no screen.
      - name: threshold
        data_type: double
        description: "{{ doc('haito', 'threshold') }}"
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
