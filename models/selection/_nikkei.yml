models:
  - name: nikkei_candidates
    description: One row per index, review and security that is ranked or forced in, for membership_seats.
    columns:
      - name: forced_order
        description: "{{ doc('haito', 'forced_order') }}"
      - name: rank_order
        description: "{{ doc('haito', 'rank_order') }}"
      - name: is_passed_over
        description: "{{ doc('haito', 'is_passed_over') }}"
      - name: top_rank
        description: "{{ doc('haito', 'top_rank') }}"
      - name: is_open_to_members
        description: "{{ doc('haito', 'is_open_to_members') }}"

  - name: nikkei_selection
    description: One row per index, basket and security selected.
    columns:
      - name: reason
        description: >
          The step that seated it: override_include, top_yield, buffer or next_best_yield. Before the buffer began,
          plain_top_yield.

  - name: nikkei_decisions
    description: One row per index, basket and security in view.
    columns:
      - name: seat_reason
        description: "{{ doc('haito', 'seat_reason') }}"
      - name: buffer_rank
        description: "{{ doc('haito', 'buffer_rank') }}"
      - name: screens
        description: "{{ doc('haito', 'screens') }}"
      - name: failed_reason
        description: "{{ doc('haito', 'failed_reason') }}"
      - name: failed_value
        description: "{{ doc('haito', 'failed_value') }}"
      - name: failed_threshold
        description: "{{ doc('haito', 'failed_threshold') }}"

  - name: nikkei_contenders
    description: One row per index and security in its outlook's view, with its chance of passing the screens.
