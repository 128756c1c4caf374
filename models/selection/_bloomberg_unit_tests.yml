unit_tests:
  - name: bloomberg_ranks_keep_each_step_apart
    description: >
      2: of issuer A's classes the member stays, though it trades less. Of issuer B's, neither a member, the more traded
      wins. Steps 2 and 3, with a cut of three: the bank takes no place by liquidity, and `illiquid` is fourth. Step 4:
      `uncovered` takes a place by liquidity but none by yield.
    model: bloomberg_ranks
    given:
      - {input: ref('index_rules'), rows: [{index_id: b, liquidity_count: 3}]}
      - input: ref('bloomberg_eligibility')
        format: sql
        rows: |
          select
              *, 'b' as index_id, 1 as basket_number, 1 as float_cap, true as is_candidate, true as is_large,
              issuer_id in ('A', 'B') as has_other_classes, security_id = 'bank' as is_excluded_financial,
              security_id <> 'uncovered' as passes_analysts, true as passes_profit, false as is_forced_in,
              false as is_forced_out
          from (values
              ('bank', 'C', 99, 0.09),
              ('a_traded', 'A', 90, 0.05),
              ('uncovered', 'D', 80, 0.07),
              ('b_traded', 'B', 70, 0.01),
              ('b_quiet', 'B', 60, 0.04),
              ('a_member', 'A', 50, 0.03),
              ('illiquid', 'E', 40, 0.08)
          ) as securities (security_id, issuer_id, average_traded_value, dividend_yield)
      - input: ref('membership_seats')
        rows: [{index_id: b, basket_number: 1, security_id: a_member, reason: incumbent}]
    expect:
      format: csv
      rows: |
        security_id,is_chosen_class,liquidity_rank,yield_rank
        bank,true,,
        a_traded,false,,
        uncovered,true,1,
        b_traded,true,2,2
        b_quiet,false,,
        a_member,true,3,1
        illiquid,true,4,

  - name: bloomberg_buffer_turns_at_25_and_75
    description: >
      Step 5, with each code equal to its rank. In review 1 the members rank 27 to 75: outsider 25 gets a seat, outsider
      26 does not, and the members fill the other 25. In review 2 they rank 75 and 76: only 75 stays, and 26 to 49 fill
      up.
    model: bloomberg_selection
    given:
      - {input: ref('index_rules'), rows: [{index_id: b, member_count: 50, top_rank: 25, buffer_rank: 75}]}
      - {input: ref('index_baskets'), rows: [{index_id: b, basket_number: 1}, {index_id: b, basket_number: 2}]}
      - input: ref('bloomberg_ranks')
        format: sql
        rows: |
          select
              'b' as index_id, basket_number, yield_rank, yield_rank::text as security_id, true as is_chosen_class,
              yield_rank between first_member and last_member as is_incumbent, false as is_forced_in,
              false as is_forced_out
          from (values (1, 27, 75), (2, 75, 76)) as reviews (basket_number, first_member, last_member),
              generate_series(1, 76) as ranks (yield_rank)
      - {input: ref('bloomberg_eligibility'), rows: []}
    expect:
      format: sql
      rows: |
        select 'b' as index_id, basket_number, unnest(generate_series(best, worst))::text as security_id, reason
        from (values
            (1, 1, 25, 'top_yield'), (1, 27, 51, 'buffer'),
            (2, 1, 25, 'top_yield'), (2, 75, 75, 'buffer'), (2, 26, 49, 'next_best_yield')
        ) as seats (basket_number, best, worst, reason)

  - name: bloomberg_steps_run_in_order_then_float_cap_fills
    description: >
      Step 5: only two are ranked, so the largest other payers fill the four seats. A class that has given way to
      another of its issuer's does not, however large.
    model: bloomberg_selection
    given:
      - {input: ref('index_rules'), rows: [{index_id: b, member_count: 4, top_rank: 1, buffer_rank: 3}]}
      - {input: ref('index_baskets'), rows: [{index_id: b, basket_number: 1}]}
      - input: ref('bloomberg_ranks')
        format: csv
        rows: |
          index_id,basket_number,security_id,is_chosen_class,is_incumbent,yield_rank,is_forced_in,is_forced_out
          b,1,b_traded,true,false,1,false,false
          b,1,a_member,true,true,2,false,false
          b,1,a_traded,false,false,,false,false
          b,1,illiquid,true,false,,false,false
      - input: ref('bloomberg_eligibility')
        format: csv
        rows: |
          index_id,basket_number,security_id,float_cap,may_fill,is_forced_out
          b,1,no_dividend,70,false,false
          b,1,a_traded,60,true,false
          b,1,a_member,50,true,false
          b,1,b_traded,40,true,false
          b,1,illiquid,30,true,false
          b,1,small,20,true,false
          b,1,smallest,10,true,false
    expect:
      format: csv
      rows: |
        security_id,reason
        b_traded,top_yield
        a_member,buffer
        illiquid,float_cap_fill
        small,float_cap_fill
