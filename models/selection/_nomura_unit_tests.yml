unit_tests:
  - name: nomura_band_turns_at_50_and_90
    description: >
      2.2① to ③, with each code equal to its rank. Of two seats, outsider 50 takes one, and member 90 the other before
      outsider 51. With seats to spare, member 91 still has none, nor has a stock that footnote 4 passes over. An
      override is first.
    model: nomura_selection
    given:
      - input: ref('index_rules')
        format: csv
        rows: |
          index_id,member_count,top_rank,buffer_rank
          tight,2,50,90
          roomy,70,50,90
          overruled,1,50,90
      - input: ref('index_baskets')
        format: csv
        rows: |
          index_id,basket_number
          tight,1
          roomy,1
          overruled,1
      - input: ref('nomura_eligibility')
        format: sql
        rows: |
          select
              index_id, 1 as basket_number, yield_rank, coalesce(yield_rank::text, 'included') as security_id,
              coalesce(yield_rank > 1, false) as is_eligible, yield_rank is null as is_forced_in
          from (values ('tight', [50, 51, 90]), ('roomy', [1, 50, 51, 90, 91, 92]), ('overruled', [50, null]))
              as reviews (index_id, ranks), unnest(ranks) as ranked (yield_rank)
      - input: ref('membership_seats')
        format: sql
        rows: |
          select index_id, 1 as basket_number, 'incumbent' as reason, unnest(ranks)::text as security_id
          from (values ('tight', [90]), ('roomy', [1, 50, 51, 91])) as members (index_id, ranks)
    expect:
      format: csv
      rows: |
        index_id,security_id,reason
        tight,50,top_yield
        tight,90,buffer
        roomy,50,top_yield
        roomy,51,buffer
        roomy,90,next_best_yield
        roomy,92,next_best_yield
        overruled,included,override_include
