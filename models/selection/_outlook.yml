models:
  - name: outlook_odds
    description: >
      One row per index and security that may win or lose a seat at the coming review, with the columns of
      fct_review_outlook that say how sure that is.

unit_tests:
  - name: outlook_cut_is_the_rival_that_a_name_must_pass
    description: >
      Three seats, a top of one and a buffer of four. `open` has one seat for outsiders, which b holds against d: b's
      price may rise from a yield of 5% to d's 2%, and d's must fall to b's. Members a and c are safe until they pass e,
      the fifth, and e must pass d, the fourth. In `full` the seats run out within the buffer, so members contend with
      d, and an outsider needs the top.
    model: outlook_odds
    given:
      - input: ref('nikkei_contenders')
        format: sql
        rows: |
          select
              *, 1 as basket_number, true as is_eligible, 1e0 as screen_chance,
              if(yield_rank <= 3, 'seated', null) as seat_reason
          from unnest(['open', 'full']) as indices (index_id), (values
              ('a', 1, 0.08e0), ('b', 2, 0.05), ('c', 3, 0.04), ('d', 4, 0.02), ('e', 5, 0.01)
          ) as ranked (security_id, yield_rank, dividend_yield)
      - input: ref('nomura_contenders')
        format: sql
        rows: &no_contenders |
          select
              '' as index_id, 0 as basket_number, '' as security_id, 0e0 as dividend_yield, 0 as yield_rank,
              false as is_eligible, '' as seat_reason, 0e0 as screen_chance
      - {input: ref('bloomberg_contenders'), format: sql, rows: *no_contenders}
      - {input: ref('tse_contenders'), rows: []}
      - input: ref('membership_seats')
        format: sql
        rows: |
          select index_id, 1 as basket_number, 'incumbent' as reason, unnest(members) as security_id
          from (values ('open', ['a', 'c', 'e']), ('full', ['b', 'c', 'd'])) as held (index_id, members)
      - input: ref('membership_reviews')
        format: csv
        rows: |
          index_id,basket_number,seats,top_rank,buffer_rank,is_open_to_members
          open,1,3,1,4,false
          full,1,3,1,4,false
      - input: ref('outlook_spreads')
        format: sql
        rows: |
          select *, 1 as basket_number, 1e-3 as yield_spread, 1e0 as no_mishap_chance
          from unnest(['open', 'full']) as indices (index_id), unnest(['a', 'b', 'c', 'd', 'e']) as codes (security_id)
    expect:
      format: csv
      rows: |
        index_id,security_id,price_move_to_cut
        open,a,7
        open,b,1.5
        open,c,3
        open,d,-0.6
        open,e,-0.5
        full,a,0.6
        full,b,1.5
        full,c,1
        full,d,-0.5
        full,e,-0.875
