models:
  - name: fct_index_reviews
    description: One row per index and periodic review whose base date the data has reached.
    data_tests:
      - has_key: {arguments: {columns: [index_id, base_date]}}
      - relationships: {arguments: {column_name: index_id, to: ref('dim_indices'), field: index_id}}
    columns:
      - name: index_id
        data_type: string
        description: The index.
      - name: base_date
        data_type: date
        description: Day whose data the review uses.
      - name: announcement_date
        data_type: date
        description: Day on which the provider announces the result.
      - name: rebalance_date
        data_type: date
        description: Day at whose close the basket is swapped.
      - name: effective_date
        data_type: date
        description: The next trading day, the first on which the new basket earns the return.
      - name: status
        data_type: string
        description: pending, announced or applied, on the last day of data.
      - name: seat_count
        data_type: bigint
        description: Members that the rulebook asks for.
      - name: universe_count
        data_type: bigint
        description: Securities that the review looked at.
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
        description: "{{ doc('data_source') }}"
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
      - is_filled: {arguments: {columns: [target_weight, index_shares]}}
      - relationships: {arguments: {column_name: security_id, to: ref('dim_securities'), field: security_id}}
    columns:
      - name: index_id
        data_type: string
        description: The index.
      - name: base_date
        data_type: date
        description: Day whose data the review uses.
      - name: security_id
        data_type: string
        description: Securities code.
      - name: target_weight
        data_type: double
        description: Weight that the review sets, as a fraction.
      - name: index_shares
        data_type: double
        description: Shares that give that weight. They are shares of the base date or, for TSE, of the effective date.
      - name: price
        data_type: double
        description: Price at which the weight became shares.
      - name: uncapped_weight
        data_type: double
        description: Weight before any cap.
      - name: weight_cap
        data_type: double
        description: The cap, as a fraction of the index. Bloomberg has none.
      - name: is_capped
        data_type: boolean
        description: True if the cap cut this weight.
      - name: is_cap_met
        data_type: boolean
        description: False if there were too few names for the cap to hold. They then weigh the same.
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
        description: TSE only. Its portfolio, 1 to 4.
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
        description: "{{ doc('data_source') }}"

  - name: fct_review_decisions
    description: One row per review and security in its universe or among its members, with the one rule that decided.
    data_tests:
      - has_key: {arguments: {columns: [index_id, base_date, security_id]}}
      - is_filled: {arguments: {columns: [reason, rule_reference]}}
      - relationships: {arguments: {column_name: security_id, to: ref('dim_securities'), field: security_id}}
    columns:
      - name: index_id
        data_type: string
        description: The index.
      - name: base_date
        data_type: date
        description: Day whose data the review uses.
      - name: security_id
        data_type: string
        description: Securities code.
      - name: is_selected
        data_type: boolean
        description: True if the review selected it.
      - name: was_member
        data_type: boolean
        description: True if it was a member on the base date.
      - name: reason
        data_type: string
        description: >
          The claim that won its seat, else the first screen that it failed, else its rank. The decision_reasons seed
          lists them.
      - name: rule_reference
        data_type: string
        description: Section of the rulebook.
      - name: explanation
        data_type: string
        description: The reason, in a sentence.
      - name: value
        data_type: double
        description: >
          What the deciding rule measured. For a seat won or lost on rank, the rank. Null for a yes-or-no screen.
      - name: threshold
        data_type: double
        description: What that value was held against.
      - name: dividend_yield
        data_type: double
        description: Forecast yield on the base date, as a fraction.
      - name: yield_rank
        data_type: bigint
        description: Rank by that yield, among those that the rulebook ranks. For TSE, within the portfolio.
      - name: buffer_rank
        data_type: bigint
        description: Yield rank down to which a member comes before a newcomer. Null where the review has no buffer.
      - name: annual_dps
        data_type: double
        description: Forecast dividend per share, for twelve months or, for Nomura, for the fiscal period.
      - name: forecast_provider
        data_type: string
        description: Whose forecast that is.
      - name: price
        data_type: double
        description: Price on the base date.
      - name: float_cap
        data_type: double
        description: Free-float market cap on the base date, in yen.
      - name: average_traded_value
        data_type: double
        description: Average daily traded value over the rulebook's window (for TSE, 60 trading days), in yen.
      - name: portfolio
        data_type: integer
        description: TSE only. Its portfolio, 1 to 4.
      - name: yield_group
        data_type: string
        description: TSE only. Its group, A to D.
      - name: data_source
        data_type: string
        description: "{{ doc('data_source') }}"

  - name: fct_review_screens
    description: >
      One row per review, security and screen that applies to it. A security that passes them all competes on its rank,
      which is in fct_review_decisions.
    columns:
      - name: index_id
        data_type: string
        description: The index.
      - name: base_date
        data_type: date
        description: Day whose data the review uses.
      - name: security_id
        data_type: string
        description: Securities code.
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
        description: Section of the rulebook.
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
        description: What that value was held against.
      - name: data_source
        data_type: string
        description: "{{ doc('data_source') }}"
