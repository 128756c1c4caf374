models:
  - name: fct_builds
    description: >
      One row per build that published, or failed. The marts are all of one build if the build_id of dim_indices has a
      row here.
    columns:
      - name: build_id
        data_type: string
        description: The time in UTC at which it passed its audit, or failed. 0 stands for what was published before the history began.
      - name: built_at
        data_type: timestamp
        description: When it ended, in UTC.
      - name: status
        data_type: string
        description: published or failed.
      - name: last_date
        data_type: date
        description: The last trading day that it published.
      - name: message
        data_type: string
        description: The levels that it restated or, if it failed, what failed and whether any mart was touched.
      - name: invocation_id
        data_type: string
        description: dbt's identifier of the run, to find its log by.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_level_vintages
    description: One row when a level is first published, and one each time that it changes. Rows are only ever added.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: trade_date
        data_type: date
        description: "{{ doc('haito', 'close_day') }}"
      - name: return_type
        data_type: string
        description: "{{ doc('haito', 'return_type') }}"
      - name: build_id
        data_type: string
        description: The build that published it, in fct_builds.
      - name: built_at
        data_type: timestamp
        description: When that build passed its audit, in UTC.
      - name: vintage_number
        data_type: integer
        description: 1 for the level as first published, and one more for each change.
      - name: level
        data_type: double
        description: The level from that build on. Null if the build withdrew it.
      - name: is_first
        data_type: boolean
        description: True for the level as first published.
      - name: previous_level
        data_type: double
        description: The level that it replaced.
      - name: change_bp
        data_type: double
        description: The change from that level, in basis points.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
