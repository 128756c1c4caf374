models:
  - name: fct_index_levels
    description: >
      One row per index, day and return type. Bloomberg has every weekday, and the others Tokyo's trading days.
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
      - name: level
        data_type: double
        description: "{{ doc('haito', 'published_level') }}"
      - name: daily_return
        data_type: double
        description: Change since the previous row, as a fraction. Null on the first day.
      - name: drawdown
        data_type: double
        description: Fall from the highest level so far, as a negative fraction.
      - name: market_value
        data_type: double
        description: "{{ doc('haito', 'market_value') }}"
      - name: divisor
        data_type: double
        description: >
          The price index's divisor. Nikkei's is rounded to four decimals. For Nomura and TSE it is the base market
          value ÷ the level that it stands for.
      - name: is_trading_day
        data_type: boolean
        description: False where a Tokyo holiday repeats the last level.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
      - name: basket_source
        data_type: string
        description: >
          Where the basket that earned the day's return came from: review, announced_members, opening_basket or
          official_basket.

  - name: fct_daily_constituents
    description: >
      One row per index, trading day and member. It is the basket that earned that day's return, at its close.
    data_tests:
      - has_daily_key:
          name: daily_constituents_have_a_key
          arguments: {columns: [index_id, security_id], day: trade_date}
      - is_filled: {arguments: {columns: [index_shares, price, weight]}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: trade_date
        data_type: date
        description: Trading day.
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: index_shares
        data_type: double
        description: Shares that the index holds. For Nikkei, the weight factor.
      - name: price
        data_type: double
        description: Price used at the close, in yen.
      - name: priced_on
        data_type: date
        description: "{{ doc('haito', 'priced_on') }}"
      - name: opening_price
        data_type: double
        description: The previous close, adjusted for the day's events. Null on the index's first day.
      - name: weight
        data_type: double
        description: Share of the index's market value at the close, as a fraction.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_index_events
    description: >
      One row per change to an index's members, shares or divisor. A merger has a row for each side. A change applies
      before the open, at the previous closes.
    data_tests:
      - has_key: {arguments: {columns: [index_id, effective_date, security_id, event_number]}}
      - is_filled: {arguments: {columns: [reason, rule_reference, divisor_after]}}
      - relationships: {arguments: {column_name: security_id, to: ref('dim_securities'), field: security_id}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: effective_date
        data_type: date
        description: "{{ doc('haito', 'event_date') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: event_number
        data_type: bigint
        description: Order among that security's changes of the day.
      - name: event_type
        data_type: string
        description: >
          rebalance for the swap to a review's or an official basket, or the kind of event. The event_rules seed lists
          them.
      - name: action
        data_type: string
        description: join, leave or adjust.
      - name: related_security_id
        data_type: string
        description: The other side of a merger, share transfer, spin-off or replacement.
      - name: reason
        data_type: string
        description: Why, in a sentence. For an override, the user's own.
      - name: rule_reference
        data_type: string
        description: "{{ doc('haito', 'rule_reference') }}"
      - name: shares_before
        data_type: double
        description: Index shares before. 0 for a security that joins.
      - name: shares_after
        data_type: double
        description: Index shares after. 0 for a security that leaves.
      - name: price_before
        data_type: double
        description: "{{ doc('haito', 'price_before') }}"
      - name: price_after
        data_type: double
        description: "{{ doc('haito', 'price_after') }}"
      - name: coefficient_before
        data_type: double
        description: "{{ doc('haito', 'coefficient_before') }}"
      - name: coefficient_after
        data_type: double
        description: "{{ doc('haito', 'coefficient_after') }}"
      - name: value_change
        data_type: double
        description: "{{ doc('haito', 'value_change') }}"
      - name: divisor_before
        data_type: double
        description: Divisor before all of the day's events.
      - name: divisor_after
        data_type: double
        description: Divisor after all of the day's events.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
