models:
  - name: dim_indices
    description: One row per index that was asked for, built or skipped.
    data_tests:
      - has_key: {arguments: {columns: [index_id]}}
    columns:
      - name: index_id
        data_type: string
        description: Identifier of the index or variant.
      - name: index_name
        data_type: string
        description: The provider's name for it. A variant has its identifier.
      - name: rulebook
        data_type: string
        description: nikkei, nomura, bloomberg or tse.
      - name: based_on
        data_type: string
        description: The index that a sibling or variant differs from.
      - name: changed_parameters
        data_type: string
        description: The parameters that a variant or a var sets, as name=value.
      - name: status
        data_type: string
        description: built, or skipped for lack of an input.
      - name: status_message
        data_type: string
        description: Why it was skipped.
      - name: start_kind
        data_type: string
        description: "{{ doc('haito', 'start_kind') }}"
      - name: start_date
        data_type: date
        description: "{{ doc('haito', 'first_level_date') }}"
      - name: last_date
        data_type: date
        description: Last trading day with a level.
      - name: is_rebased
        data_type: boolean
        description: >
          True if a return type starts at the base value on a day other than the rulebook's. Its returns compare with
          the provider's, and its levels do not.
      - name: is_approximated
        data_type: boolean
        description: >
          True if its members may differ from the rulebook's: a var changed a rule, a screen was relaxed, a review
          lacked a value that every company has, or a review could not be run.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
      - name: build_id
        data_type: string
        description: The last build to reach the marts. If fct_builds has no row for it, it has not finished.

  - name: dim_securities
    description: One row per security, as it stood on the last day of data.
    data_tests:
      - has_key: {arguments: {columns: [security_id]}}
    columns:
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: name
        data_type: string
        description: Display name.
      - name: security_type
        data_type: string
        description: common, preferred, reit, fund, foreign or other. Null for a code with no securities row.
      - name: issuer_id
        data_type: string
        description: Shared by the share classes of one company.
      - name: exchange
        data_type: string
        description: Home exchange.
      - name: tse_sector_code
        data_type: string
        description: Four-digit code of the TSE's 33 sectors.
      - name: sector_name
        data_type: string
        description: That sector's name, REITs or Unclassified.
      - name: bics_code
        data_type: string
        description: Bloomberg industry code.
      - name: fiscal_year_end_month
        data_type: integer
        description: Month in which the accounts close.
      - name: delisting_date
        data_type: date
        description: First day on which it was no longer listed.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
