unit_tests:
  - name: bloomberg_weights_are_equal_at_selection
    description: "3: each of two members gets half of ¥1trn, at the selection date's close."
    model: bloomberg_weights
    given:
      - {input: ref('index_rules'), rows: [{index_id: b, basket_value: 1000000000000}]}
      - input: ref('bloomberg_selection')
        rows: [{index_id: b, basket_number: 1, security_id: cheap}, {index_id: b, basket_number: 1, security_id: dear}]
      - input: ref('bloomberg_eligibility')
        format: csv
        rows: |
          index_id,basket_number,security_id,price
          b,1,cheap,500
          b,1,dear,4000
          b,1,outsider,100
    expect:
      format: csv
      rows: |
        security_id,target_weight,index_shares
        cheap,0.5,1000000000
        dear,0.5,125000000
