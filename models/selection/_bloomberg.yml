models:
  - name: bloomberg_candidates
    description: >
      One row per index, review and security that could take a seat or keep another class out, for membership_seats.
    columns:
      - name: forced_order
        description: "{{ doc('haito', 'forced_order') }}"
      - name: rank_order
        description: "{{ doc('haito', 'rank_order') }}"
      - name: shortlist_order
        description: Order by traded value among large issuers outside finance, lowest first. Null for any other.
      - name: shortlist_size
        description: How many of those may compete by yield.
      - name: reserve_order
        description: Order by float cap among those that may fill a spare seat, lowest first. Null for any other.
      - name: rival_group
        description: Its issuer, if that has several classes.
      - name: rival_order
        description: Order by traded value among those classes, lowest first.
      - name: tie_order
        description: Order by float cap, which decides a tie, lowest first.
      - name: is_passed_over
        description: "{{ doc('haito', 'is_passed_over') }}"
      - name: is_open_to_members
        description: "{{ doc('haito', 'is_open_to_members') }}"

  - name: bloomberg_ranks
    description: One row per index, basket and security that is large, has other classes or is forced in.
    columns:
      - name: is_incumbent
        description: "{{ doc('haito', 'was_member') }}"
      - name: is_chosen_class
        description: >
          True for the class that stands for its issuer: a member, else the most traded.
      - name: liquidity_rank
        description: Rank by average traded value, among the chosen classes of large issuers outside finance.
      - name: yield_rank
        description: Rank by yield, among the 400 most traded that have a forecast, analysts and a profit.

  - name: bloomberg_selection
    description: One row per index, basket and security selected.
    columns:
      - name: reason
        description: >
          The step that seated it: override_include, top_yield, buffer, next_best_yield or float_cap_fill.

  - name: bloomberg_decisions
    description: One row per index, basket and security in view.
    columns:
      - name: is_chosen_class
        description: True for a candidate, unless it gave way to another class of its issuer.
      - name: seat_reason
        description: "{{ doc('haito', 'seat_reason') }}"
      - name: screens
        description: "{{ doc('haito', 'screens') }}"
      - name: failed_reason
        description: "{{ doc('haito', 'failed_reason') }}"
      - name: failed_value
        description: "{{ doc('haito', 'failed_value') }}"
      - name: failed_threshold
        description: "{{ doc('haito', 'failed_threshold') }}"

  - name: bloomberg_contenders
    description: One row per index and security in its outlook's view, with its chance of passing the screens.
