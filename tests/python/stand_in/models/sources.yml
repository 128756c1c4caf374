sources:
  - name: haito_input
    database: "{{ var('haito_input_database') }}"
    schema: "{{ var('haito_input_schema') }}"
    tables:
      - name: prices
