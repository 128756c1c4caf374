models:
  - name: nikkei_maintenance
    description: One row per index, security and event, whether or not the security is a member.
    columns:
      - name: event_type
        description: "{{ doc('haito', 'event_type') }}"
      - name: effective_date
        description: First day out. A company that is succeeded stays until its successor lists.
      - name: cause_date
        description: "{{ doc('haito', 'cause_date') }}"
      - name: barred_from
        description: "{{ doc('haito', 'barred_from') }}"
      - name: successor_id
        description: The new holding company, if it enters the Nikkei 225 within five trading days of its listing.
      - name: successor_joins
        description: "{{ doc('haito', 'successor_joins') }}"
      - name: successor_shares
        description: "{{ doc('haito', 'successor_shares') }}"

  - name: nikkei_standby
    description: One row per index, month-end and security that may top it up.
    columns:
      - name: ranking_month
        description: "{{ doc('haito', 'ranking_month') }}"
      - name: barred_from
        description: "{{ doc('haito', 'barred_from') }}"

  - name: nomura_maintenance
    description: One row per index, security and event, whether or not the security is a member.
    columns:
      - name: event_type
        description: "{{ doc('haito', 'event_type') }}"
      - name: effective_date
        description: First day out. A company with a successor stays until the merger day or the new company's listing.
      - name: cause_date
        description: "{{ doc('haito', 'cause_date') }}"
      - name: barred_from
        description: "{{ doc('haito', 'barred_from') }}"
      - name: successor_id
        description: The acquirer or new holding company.
      - name: successor_joins
        description: "{{ doc('haito', 'successor_joins') }}"
      - name: successor_shares
        description: "{{ doc('haito', 'successor_shares') }}"

  - name: nomura_merger_prices
    description: One row per merger, with how its target is priced while it waits.
    columns:
      - name: start_date
        description: The target's delisting day.
      - name: end_date
        description: The merger day.
      - name: priced_as
        description: The acquirer, whose price × the ratio is the target's in between.

  - name: nomura_standby
    description: One row per index, review and security that may replace a member.
    columns:
      - name: ranking_month
        description: "{{ doc('haito', 'ranking_month') }}"
      - name: barred_from
        description: "{{ doc('haito', 'barred_from') }}"

  - name: nomura_zero_cuts
    description: One row per security, preferred provider and day on which its forecast turns to zero.
    columns:
      - name: cut_date
        description: First day of a spell in which the current period's forecast is zero.

  - name: bloomberg_maintenance
    description: One row per index, security and event, whether or not the security is a member.
    columns:
      - name: event_type
        description: "{{ doc('haito', 'event_type') }}"
      - name: effective_date
        description: >
          First day out: the delisting day, or an override's.
      - name: barred_from
        description: "{{ doc('haito', 'barred_from') }}"
      - name: successor_id
        description: The acquirer in a merger. A new holding company is no successor.
      - name: successor_joins
        description: "{{ doc('haito', 'successor_joins') }}"
      - name: successor_shares
        description: "{{ doc('haito', 'successor_shares') }}"

  - name: tse_maintenance
    description: One row per index, security and event, whether or not the security is a member.
    columns:
      - name: event_type
        description: "{{ doc('haito', 'event_type') }}"
      - name: effective_date
        description: First day out. A company that a new one succeeds stays until that lists.
      - name: cause_date
        description: "{{ doc('haito', 'cause_date') }}"
      - name: barred_from
        description: "{{ doc('haito', 'barred_from') }}"
      - name: successor_id
        description: >
          The acquirer or new company, if it is in TOPIX or the REIT index on the day that it would join, or is a new
          REIT.
      - name: successor_joins
        description: "{{ doc('haito', 'successor_joins') }}"
      - name: successor_shares
        description: "{{ doc('haito', 'successor_shares') }}"

  - name: tse_spin_offs
    description: One row per index and spin-off whose child lists.
    columns:
      - name: effective_date
        description: The child's listing day.
      - name: successor_id
        description: The child.
      - name: successor_joins
        description: "{{ doc('haito', 'successor_joins') }}"
      - name: successor_shares
        description: The child's index shares for each that its parent had on the ex-date.
      - name: successor_price
        description: >
          Price at which a spun-off company joins: the value spun off ÷ the ratio.

  - name: index_removals
    description: One row per index, security and event that would remove it, whether or not it is a member.

  - name: index_standby
    description: One row per index, month of ranking and security on standby, from every rulebook.

  - name: basket_events
    description: >
      One row per index, basket, security and event within the basket's life, whether or not the basket holds it.
    columns:
      - name: links_before
        description: "{{ doc('haito', 'links_before') }}"
      - name: order_in_day
        description: "{{ doc('haito', 'order_in_day') }}"
