unit_tests:
  - name: nikkei_buffer_turns_at_25_and_100
    description: >
      3(3)① to ③, with each code equal to its rank. Of two seats, outsider 25 takes one, and member 100 the other before
      outsider 26. With seats to spare, member 101 still has none, nor has a barred company. 3(5): in a plain review,
      being a member makes no difference.
    model: nikkei_selection
    given:
      - input: ref('index_rules')
        format: csv
        rows: |
          index_id,member_count,top_rank,buffer_rank
          tight,2,25,100
          roomy,50,25,100
          plain,2,25,100
      - input: ref('index_baskets')
        format: csv
        rows: |
          index_id,basket_number
          tight,1
          roomy,1
          plain,1
      - input: ref('nikkei_eligibility')
        format: sql
        rows: |
          select
              index_id, 1 as basket_number, false as is_month_end, yield_rank, yield_rank::text as security_id,
              yield_rank > 1 as is_eligible, false as is_forced_in, index_id <> 'plain' as has_current_rules
          from (values ('tight', [25, 26, 100]), ('roomy', [1, 25, 26, 100, 101, 102]), ('plain', [26, 101, 102]))
              as reviews (index_id, ranks), unnest(ranks) as ranked (yield_rank)
      - input: ref('membership_seats')
        format: sql
        rows: |
          select index_id, 1 as basket_number, 'incumbent' as reason, unnest(ranks)::text as security_id
          from (values ('tight', [100]), ('roomy', [1, 25, 26, 101]), ('plain', [101])) as members (index_id, ranks)
    expect:
      format: csv
      rows: |
        index_id,security_id,reason
        tight,25,top_yield
        tight,100,buffer
        roomy,25,top_yield
        roomy,26,buffer
        roomy,100,next_best_yield
        roomy,102,next_best_yield
        plain,26,plain_top_yield
        plain,101,plain_top_yield
