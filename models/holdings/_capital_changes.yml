models:
  - name: nikkei_capital_changes
    description: "{{ doc('haito', 'capital_changes') }}"
    columns:
      - name: share_factor
        description: "{{ doc('haito', 'split_share_factor') }}"
      - name: keeps_value
        description: "{{ doc('haito', 'keeps_value') }}"

  - name: nomura_capital_changes
    description: "{{ doc('haito', 'capital_changes') }}"
    columns:
      - name: event_type
        description: A capital change, or merger_cash for the cash that a target pays out before its merger day.
      - name: cash_per_share
        description: "{{ doc('haito', 'cash_per_share') }}"
      - name: share_factor
        description: "{{ doc('haito', 'split_share_factor') }}"
      - name: keeps_value
        description: "{{ doc('haito', 'keeps_value') }}"

  - name: bloomberg_capital_changes
    description: "{{ doc('haito', 'capital_changes') }}"
    columns:
      - name: event_type
        description: A capital change, or special_dividend.
      - name: cash_per_share
        description: "{{ doc('haito', 'cash_per_share') }}"
      - name: share_factor
        description: "{{ doc('haito', 'split_share_factor') }}"
      - name: keeps_value
        description: "{{ doc('haito', 'keeps_value') }}"

  - name: tse_capital_changes
    description: "{{ doc('haito', 'capital_changes') }}"
    columns:
      - name: share_factor
        description: >
          The ratio of a split, 1 + the ratio of rights that the review's count does not have yet, and otherwise 1.
      - name: keeps_value
        description: "{{ doc('haito', 'keeps_value') }}"

  - name: tse_share_counts
    description: One row per index, basket, security and change of share count after the basket's own count.
    columns:
      - name: allotted_count
        description: The count before, with the rights issued since. Those have grown the index shares already.
      - name: ratio_decimals
        description: Decimals of the coefficient.
      - name: largest_ratio
        description: The largest coefficient allowed.
      - name: needs_round_ratio
        description: True for a given basket, whose shares are reset only if they are the old count × a coefficient.

  - name: tse_coefficient_reviews
    description: One row per index, basket, security and change of share count that applied.
    columns:
      - name: event_type
        description: coefficient_review, or share_change if the rounded coefficient stays.
      - name: coefficient_before
        description: "{{ doc('haito', 'coefficient_before') }}"
      - name: coefficient_after
        description: "{{ doc('haito', 'coefficient_after') }}"
