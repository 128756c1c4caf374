models:
  - name: membership_reviews
    description: One row per index and review with a buffer, with its candidates as lists for membership_seats.
    columns:
      - name: seats
        description: >
          Members to select: as many as were announced, else the rulebook's number.
      - name: top_rank
        description: "{{ doc('haito', 'top_rank') }}"
      - name: is_open_to_members
        description: "{{ doc('haito', 'is_open_to_members') }}"
      - name: forced
        description: Those that are seated first.
      - name: ranked
        description: Those that compete by yield, best first.
      - name: shortlist
        description: If there is one, only its first shortlist_size may compete.
      - name: rivals
        description: >
          Groups of which only one may stand: a member, or else the first.
      - name: reserves
        description: Those that fill the seats that are left, in order.
      - name: passed_over
        description: Those that keep their rank but take no seat.

  - name: membership_steps
    description: One row per index with a buffer, basket and step. A step is a day's plain removals, or one other event.
    columns:
      - name: step_number
        description: The step's place in its basket, from 1.
      - name: leavers
        description: Those that would leave, if they are members.
      - name: successor_id
        description: The company that joins if one of them was.
      - name: replaced_id
        description: The leaver whose seat goes to the first on standby.
      - name: min_members
        description: Fewest members that the day may leave before the index is topped up. 0 if it never is.
      - name: opens_day
        description: True for the day's first step.
      - name: closes_day
        description: True for the day's last step, after which the index is topped up.
      - name: ranking_month
        description: "{{ doc('haito', 'ranking_month') }}"
      - name: standby
        description: The ranked outsiders that are not barred by that day, best first.

  - name: membership_seats
    description: One row per index, basket and security that is a review's incumbent, or that joins from standby.
    columns:
      - name: reason
        description: incumbent, top_up or replacement.
      - name: effective_date
        description: Day on which it joins. Null for an incumbent.
      - name: replaced_id
        description: The member that it replaces.
