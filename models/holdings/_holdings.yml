models:
  - name: basket_exits
    description: One row per index, basket, security and event, with who takes the leaver's place.
    columns:
      - name: receiver_id
        description: Its successor, or its replacement from standby. Null if it has neither.

  - name: basket_securities
    description: One row per index, basket and security that the basket may ever hold.
    columns:
      - name: linked_group
        description: The securities that may pass shares to one another. Any other is a group of its own.

  - name: basket_prices
    description: One row per price set, security and trading day on which some basket may hold it.
    columns:
      - name: price_set
        description: Which prices these are. Rulebooks that price alike share a set.
      - name: price
        description: >
          The day's price, or the last one adjusted for capital changes. A rulebook may price a merger's target by its
          acquirer. Null on the day after the data.
      - name: priced_on
        description: "{{ doc('haito', 'priced_on') }}"
      - name: previous_price
        description: The price of the trading day before.

  - name: entry_legs
    description: One row per index, basket, security and day of entry.
    columns:
      - name: effective_date
        description: The basket's base date, or the day of a top-up.
      - name: event_type
        description: entry or top_up.
      - name: order_in_day
        description: "{{ doc('haito', 'order_in_day') }}"
      - name: operation
        description: "{{ doc('haito', 'operation') }}"
      - name: new_shares
        description: Index shares that enter, on that day's shares. Given weights are scaled to basket_value.

  - name: membership_legs
    description: One row per index, basket, event and side of it, leaving or receiving.
    columns:
      - name: related_security_id
        description: The other side.
      - name: effective_date
        description: Day of the event. For the parent in a spin-off, the ex-date.
      - name: operation
        description: "{{ doc('haito', 'operation') }}"
      - name: link
        description: Shared by the two sides of an event.
      - name: successor_shares
        description: "{{ doc('haito', 'successor_shares') }}"
      - name: takes_over_price
        description: True if the receiver comes in at the leaver's close ÷ the ratio, as a new holding company does.

  - name: capital_legs
    description: One row per index, basket, security and capital change within the basket's life.
    columns:
      - name: order_in_day
        description: "{{ doc('haito', 'order_in_day') }}"
      - name: operation
        description: "{{ doc('haito', 'operation') }}"

  - name: count_legs
    description: One row per index, basket, security and new share count to which its index shares are tied.
    columns:
      - name: order_in_day
        description: "{{ doc('haito', 'order_in_day') }}"
      - name: operation
        description: "{{ doc('haito', 'operation') }}"

  - name: basket_legs
    description: One row per index, basket, linked group and leg, for basket_ledger to walk.
    columns:
      - name: leg_number
        description: "{{ doc('haito', 'leg_number') }}"
      - name: previous_leg
        description: The security's leg before this one. 0 if there is none.
      - name: source_leg
        description: The leg from which it receives shares. 0 if it receives none.
      - name: opens_day
        description: True for the security's first leg of the day.
      - name: previous_close
        description: Its price on the trading day before or, for a basket's first shares, on the base date.
      - name: whole_shares
        description: True if index shares are truncated to whole numbers.

  - name: basket_ledger
    description: One row per index, basket, security and leg that found or left it in the basket.
    columns:
      - name: leg_number
        description: "{{ doc('haito', 'leg_number') }}"
      - name: shares_before
        description: "{{ doc('haito', 'shares_before') }}"
      - name: shares_after
        description: "{{ doc('haito', 'shares_after') }}"
      - name: price_before
        description: "{{ doc('haito', 'price_before') }}"
      - name: price_after
        description: "{{ doc('haito', 'price_after') }}"

  - name: basket_holdings
    description: One row per index, basket, security and period over which its index shares do not change.
    columns:
      - name: start_date
        description: First day of the period.
      - name: end_date
        description: First day after the period.
      - name: index_shares
        description: Shares that the basket holds, once the first day's events have applied.
      - name: entitled_shares
        description: >
          Shares that earn a dividend on the first day: those before that day's capital changes.
      - name: opening_price
        description: "{{ doc('haito', 'opening_price') }}"
      - name: live_from
        description: >
          First day on which the index holds these shares. Null if the period ends while the basket is pending.

  - name: basket_closes
    description: One row per index, basket, day of valuation and security.
    columns:
      - name: outgoing_basket
        description: The basket that this one is to replace. Null outside the days from its announcement to its swap.
      - name: is_pro_forma
        description: True on those days.
      - name: price
        description: Its price at that close or, until it trades, the price at which it joined.
      - name: weight
        description: Share of the basket's market value at that close, as a fraction.

  - name: daily_holdings
    description: One row per index, trading day and member, up to the day after the data.
    columns:
      - name: price
        description: >
          Its price at the close or, until it trades, the price at which it joined. Null on the day after the data.
      - name: opening_price
        description: "{{ doc('haito', 'opening_price') }}"

  - name: index_changes
    description: One row per index, day, security and change. Changes to a pending basket are left out.
    columns:
      - name: effective_date
        description: "{{ doc('haito', 'event_date') }}"
      - name: event_type
        description: "{{ doc('haito', 'event_type') }}"
      - name: shares_before
        description: "{{ doc('haito', 'shares_before') }}"
      - name: shares_after
        description: "{{ doc('haito', 'shares_after') }}"
      - name: price_before
        description: "{{ doc('haito', 'price_before') }}"
      - name: price_after
        description: "{{ doc('haito', 'price_after') }}"
      - name: value_change
        description: "{{ doc('haito', 'value_change') }}"

  - name: review_incumbents
    description: One row per index, basket and member on its base date.
    columns:
      - name: is_in_view
        description: False if the review did not look at it, as it has left the parent index.

  - name: review_decisions
    description: One row per index, basket and security that was in view or a member.
    columns:
      - name: was_member
        description: "{{ doc('haito', 'was_member') }}"
      - name: is_selected
        description: "{{ doc('haito', 'is_selected') }}"
      - name: is_screened_out
        description: True if it failed a screen and has no seat.
      - name: deciding_rank
        description: "{{ doc('haito', 'deciding_rank') }}"
      - name: reason
        description: "{{ doc('haito', 'decision_reason') }}"

  - name: review_cuts
    description: One row per index and basket and, where a rulebook has them, per portfolio and yield group.
    columns:
      - name: outranked_count
        description: How many passed every screen and lost on rank alone.
      - name: lowest_winning_yield
        description: The lowest yield that won a seat with no buffer or override. It is 0 if size filled a seat.
      - name: smallest_winning_cap
        description: The smallest float cap that won a seat with no override.
      - name: has_providers_forecasts
        description: False if there were forecasts, and none was from the provider that the rulebook names.
      - name: last_open_rank
        description: The worst yield rank that won a seat with no help from the buffer.
