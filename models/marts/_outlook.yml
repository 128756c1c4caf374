models:
  - name: fct_review_outlook
    description: >
      One row per index and security in its universe or among its members. It is the coming review, with the last day's
      prices, forecasts and reports. While a review is pending, the members are those that it selected.
    data_tests:
      - has_key: {arguments: {columns: [index_id, security_id]}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: as_of_date
        data_type: date
        description: The last day of data.
      - name: next_base_date
        data_type: date
        description: Base date of the coming review, whose calendar cut-offs and overrides apply.
      - name: expected_action
        data_type: string
        description: add, delete, keep or out.
      - name: reason
        data_type: string
        description: The rule that would decide, as in fct_review_decisions.
      - name: rule_reference
        data_type: string
        description: "{{ doc('haito', 'rule_reference') }}"
      - name: explanation
        data_type: string
        description: "{{ doc('haito', 'explanation') }}"
      - name: dividend_yield
        data_type: double
        description: Forecast yield, as a fraction.
      - name: yield_rank
        data_type: bigint
        description: "{{ doc('haito', 'yield_rank') }}"
      - name: forecast_provider
        data_type: string
        description: "{{ doc('haito', 'forecast_provider') }}"
      - name: portfolio
        data_type: integer
        description: "{{ doc('haito', 'portfolio') }}"
      - name: deciding_rank
        data_type: bigint
        description: "{{ doc('haito', 'deciding_rank') }}"
      - name: cut_rank
        data_type: bigint
        description: The worst such rank that has a seat. For a member it allows for the buffer.
      - name: ranks_inside_cut
        data_type: bigint
        description: cut_rank less deciding_rank. From 0 up the rank wins a seat, provided that the screens are passed.
      - name: cut_yield
        data_type: double
        description: The lowest yield within the cut. For TSE, in the last yield group that the seats reach.
      - name: yield_above_cut
        data_type: double
        description: dividend_yield less cut_yield.
      - name: current_weight
        data_type: double
        description: Weight among the members at the last close, as a fraction.
      - name: expected_weight
        data_type: double
        description: Weight that the review would set.
      - name: fund_size
        data_type: double
        description: The var haito_fund_size, in yen.
      - name: trade_value
        data_type: double
        description: Yen that such a fund would buy. A sale is negative.
      - name: average_traded_value
        data_type: double
        description: >
          Average daily traded value over the rulebook's window, in yen. TSE has none, and uses 60 trading days.
      - name: days_to_trade
        data_type: double
        description: The trade's size in days of that average. Null if no traded value is known.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
      - name: delisting_date
        data_type: date
        description: Day on which its listing is known to end, if that is by the base date. It then takes no seat.
      - name: probability
        data_type: double
        description: >
          The chance that the review selects it, to four places. It is 0 or 1 on a base date, and where an override or
          a screen that no price moves decides.
      - name: price_move_to_cut
        data_type: double
        description: >
          The smallest change in its own price, as a fraction, that would win or lose it a seat, with the screens and
          all else as they are. Null if none would.
      - name: deciding_cut
        data_type: string
        description: The cut that this move crosses. It is yield_rank or, for TSE, yield_group or market_cap.
      - name: yield_at_cut
        data_type: double
        description: Its yield after that move.
      - name: yield_group
        data_type: string
        description: TSE's yield group, A to D.
      - name: trading_days_left
        data_type: bigint
        description: Trading days from as_of_date to next_base_date.
      - name: has_lapsed_forecast
        data_type: boolean
        description: True if its forecast is for a period that has closed, and stands in until it is renewed.

  - name: fct_pro_forma_constituents
    description: >
      One row per review, trading day from its announcement to its swap, and security in the new basket or the old. The
      new basket includes the events since its base date, and the removals by its effective date that are known on the
      day. TSE's shares are provisional until the swap, and past days show the final ones.
    data_tests:
      - has_key: {arguments: {columns: [index_id, base_date, trade_date, security_id]}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: base_date
        data_type: date
        description: "{{ doc('haito', 'review_base_date') }}"
      - name: trade_date
        data_type: date
        description: "{{ doc('haito', 'close_day') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: rebalance_date
        data_type: date
        description: "{{ doc('haito', 'rebalance_date') }}"
      - name: effective_date
        data_type: date
        description: "{{ doc('haito', 'review_effective_date') }}"
      - name: action
        data_type: string
        description: add, delete or keep.
      - name: price
        data_type: double
        description: Price at that close, in yen.
      - name: index_shares
        data_type: double
        description: Shares in the new basket. 0 for a deletion.
      - name: weight
        data_type: double
        description: Weight in the new basket at that close, as a fraction.
      - name: current_index_shares
        data_type: double
        description: Shares in the basket that is held. 0 for an addition.
      - name: current_weight
        data_type: double
        description: Weight in the basket that is held.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_next_day_constituents
    description: >
      One row per index and member at the open of the trading day after the data, once that morning's swap and events
      have applied.
    data_tests:
      - has_key: {arguments: {columns: [index_id, security_id]}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: trade_date
        data_type: date
        description: The next trading day.
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: index_shares
        data_type: double
        description: Shares that the index will hold. For Nikkei, the weight factor.
      - name: opening_price
        data_type: double
        description: The last close, adjusted for that day's events.
      - name: weight
        data_type: double
        description: Share of the index's market value at those prices, as a fraction.
      - name: divisor
        data_type: double
        description: The price index's divisor for that day.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_upcoming_actions
    description: >
      One row per index and known event ahead for a member, or for a name in an announced basket. A dividend, or an
      action with no known_date, counts as known from 30 days before its ex-date.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: ex_date
        data_type: date
        description: The ex-date, the delisting day, or the first day out after a removal.
      - name: action_type
        data_type: string
        description: >
          A corporate action's type, dividend, special_dividend, or a removal that has fallen due (zero_dividend,
          designation or replacement).
      - name: related_security_id
        data_type: string
        description: The acquirer, new company or child.
      - name: effective_date
        data_type: date
        description: The merger day or listing day.
      - name: known_date
        data_type: date
        description: Day on which the corporate action became known, if the input gives it.
      - name: ratio
        data_type: double
        description: The action's ratio, as in the input.
      - name: amount
        data_type: double
        description: >
          Yen per share. For a dividend, the actual if it is known, else what the index will book: the forecast or, with
          none, the actual.
      - name: is_member
        data_type: boolean
        description: True if it is a member today, and is not known to leave before the event.
      - name: weight
        data_type: double
        description: Its weight at the last close, as a fraction. 0 unless is_member.
      - name: treatment
        data_type: string
        description: How the index treats such an event. Null for a dividend that leaves the price index alone.
      - name: rule_reference
        data_type: string
        description: "{{ doc('haito', 'rule_reference') }}"
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
      - name: applies_to_index
        data_type: boolean
        description: >
          True if, as far as is known, the index will hold the security then, as a member or a joiner. It earns a
          dividend only if so.
