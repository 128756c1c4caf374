models:
  - name: index_lineage
    description: One row per index to build and ancestor, itself included.
    columns:
      - name: distance
        description: Steps from the index to the ancestor. 0 is the index itself.
      - name: inherits_inputs
        description: True if the index takes that ancestor's overrides and opening rows. A sibling does not.

  - name: index_settings
    description: One row per index and parameter.
    columns:
      - name: value
        description: The index's own value, else its nearest ancestor's, as text.
      - name: number_value
        description: The value as a number, which may be written as a fraction. Null if it is none.
      - name: flag_value
        description: The value as true or false. Null if it is neither.
      - name: date_value
        description: The value as a date. Null if it is none.
      - name: origin
        description: >
          Where the value came from: rulebook, variant or var.

  - name: index_rules
    description: >
      One row per index, with a typed column for each parameter. The parameter_definitions seed describes them.
    columns:
      - name: seat_count
        description: "{{ doc('haito', 'seat_count') }}"

  - name: index_overrides
    description: One row per index, security and decision, its own or inherited.
    columns:
      - name: base_date
        description: Base date of the ranking that an include or exclude applies to.
      - name: effective_date
        description: First trading day out, for a remove.

  - name: index_openings
    description: One row per index and opening member, its own or inherited.
    columns:
      - name: opening_date
        description: "{{ doc('haito', 'close_date') }}"

  - name: index_official_baskets
    description: One row per index, day and member that the provider gave.
    columns:
      - name: close_date
        description: "{{ doc('haito', 'close_date') }}"
      - name: is_announcement
        description: True if the row only names a member, with no weight and no shares.

  - name: index_starting_levels
    description: One row per index and return type.
    columns:
      - name: level
        description: >
          The level on the first day: the user's, else the rulebook's base value.
      - name: is_given
        description: True if the user gave that level.
      - name: divisor
        description: The user's first divisor. A variant has its parent's only with its parent's basket.
