models:
  - name: nikkei_schedule
    description: One row per index and review.
    columns:
      - name: base_date
        description: May's last trading day or, for the first basket, the inception date.
      - name: announcement_date
        description: "{{ doc('haito', 'announcement_date') }}"
      - name: effective_date
        description: June's last trading day or, for the first basket, the trading day after the inception date.

  - name: nomura_schedule
    description: One row per index and review.
    columns:
      - name: base_date
        description: 15 January, or the trading day before.
      - name: announcement_date
        description: "{{ doc('haito', 'announcement_date') }}"
      - name: effective_date
        description: 10 February, or the trading day after.

  - name: bloomberg_schedule
    description: One row per index and review.
    columns:
      - name: base_date
        description: The quarter's last trading day.
      - name: announcement_date
        description: "{{ doc('haito', 'announcement_date') }}"
      - name: effective_date
        description: The eleventh trading day after the base date.

  - name: tse_schedule
    description: One row per index and review.
    columns:
      - name: base_date
        description: The first Wednesday of January or July on which Tokyo trades.
      - name: announcement_date
        description: "{{ doc('haito', 'announcement_date') }}"
      - name: effective_date
        description: That month's last trading day.

  - name: review_schedule
    description: One row per index and review that the calendar holds, whether or not the data reaches it.
    columns:
      - name: rebalance_date
        description: "{{ doc('haito', 'rebalance_date') }}"
      - name: liquidity_start_date
        description: "{{ doc('haito', 'liquidity_start_date') }}"

  - name: review_readiness
    description: One row per index and input that its reviews need.
    columns:
      - name: first_date
        description: First day on which the data has that input. Null if it never does.
      - name: is_for_weights
        description: True if a review needs it even when its members were announced.
      - name: relaxation
        description: The parameter that would do without it, as name=value.

  - name: review_plans
    description: One row per index and scheduled review, with what becomes of it.
    columns:
      - name: announced_count
        description: "{{ doc('haito', 'announced_count') }}"
      - name: next_official_date
        description: Close of the first official basket on or after its rebalance date.
      - name: lacking_inputs
        description: The inputs that it needs and the data lacks on its base date. Null if it has them all.
      - name: outcome
        description: >
          run, replaced by an official basket, held until a later official one, or lacking with nothing to stand in.

  - name: index_runs
    description: One row per index, built or skipped.
    columns:
      - name: starts_on_official_basket
        description: True if an official basket stands in for an opening one.
      - name: start_kind
        description: "{{ doc('haito', 'start_kind') }}"
      - name: start_date
        description: "{{ doc('haito', 'first_level_date') }}"
      - name: first_base_date
        description: Base date of the index's first review.
      - name: starts_off_inception
        description: True if the first level is on a day other than the rulebook's base date.
      - name: skip_reason
        description: Why it cannot be built. Null if it can.
      - name: is_built
        description: True if nothing stands in its way.

  - name: unrun_reviews
    description: One row per index and review within its run that lacks its inputs.
    columns:
      - name: is_past
        description: True if its swap has gone by, which left the old basket in place.

  - name: index_baskets
    description: One row per index and basket, with the basket's dates.
    columns:
      - name: basket_number
        description: "{{ doc('haito', 'basket_number') }}"
      - name: basket_kind
        description: opening, review, official or outlook.
      - name: basket_source
        description: review, announced_members, opening_basket or official_basket.
      - name: is_given
        description: True if the user gave its shares or weights.
      - name: base_date
        description: Day of the close whose shares the basket starts with.
      - name: cutoff_date
        description: >
          The base date that sets its calendar cut-offs and overrides: its own or, for the outlook, the coming review's.
      - name: review_date
        description: Base date of the review that it comes from, or takes the place of.
      - name: rebalance_date
        description: "{{ doc('haito', 'rebalance_date') }}"
      - name: effective_date
        description: "{{ doc('haito', 'review_effective_date') }}"
      - name: announced_count
        description: "{{ doc('haito', 'announced_count') }}"
      - name: held_from
        description: First day on which it is the index's basket. Before that it is pending.
      - name: maintained_until
        description: >
          Last day on which events apply to it: its successor's swap, or the day after the data.
      - name: incumbent_basket
        description: The basket whose members are the review's incumbents. Null for a given basket.

  - name: basket_given_members
    description: One row per index, basket and member that the user gave.
    columns:
      - name: basket_number
        description: "{{ doc('haito', 'basket_number') }}"
      - name: is_announcement
        description: True if the row names a member that the review announced, for the rulebook to weigh.

  - name: review_dates
    description: One row per index and ranking, which is a review, the outlook or a month-end.
    columns:
      - name: is_month_end
        description: True for a month-end ranking, which has no basket.
      - name: is_latest
        description: True for the ranking that fct_review_outlook shows, on the last day of data.
      - name: liquidity_start_date
        description: "{{ doc('haito', 'liquidity_start_date') }}"
      - name: has_short_liquidity_window
        description: True if the rulebook's window would start before the prices do.
      - name: snapshot_id
        description: "{{ doc('haito', 'snapshot_id') }}"
