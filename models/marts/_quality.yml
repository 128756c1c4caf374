models:
  - name: fct_data_quality
    description: One row per finding of the data checks. It is empty when all is well. docs/data-checks.md lists them.
    columns:
      - name: check_name
        data_type: string
        description: The check that found it.
      - name: severity
        data_type: string
        description: error, which fails the build, or warning, for what is suspicious but may be real.
      - name: table_name
        data_type: string
        description: The input table or var to look at, if there is one.
      - name: index_id
        data_type: string
        description: The index, if it concerns exactly one.
      - name: security_id
        data_type: string
        description: The security, if it concerns exactly one.
      - name: finding_date
        data_type: date
        description: The day concerned, or the first of several.
      - name: message
        data_type: string
        description: What was found, and how to fix it.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
      - name: impact
        data_type: string
        description: >
          The first of these that it touches: a fund's orders, a level, a review's result, or a member at some other
          time (order, level, review, member). Otherwise none.
      - name: impact_rank
        data_type: bigint
        description: >
          The order to read in, from 1. By impact, then today's members, other securities, and findings about many.
          Within those, the latest first.
      - name: affected_indices
        data_type: string
        description: >
          The indices on which it has that impact, with commas between. Null if it has none, or if it is about the whole
          market.
      - name: security_name
        data_type: string
        description: The name of the security, if it concerns exactly one.
