unit_tests:
  - name: steps_queue_claims_and_follow_the_base_date
    description: >
      Claims queue by priority, then rank. The review of 29 May follows that day's removal and not the next day's. Each
      removal may be made up from April's ranking, less a company that is barred by then.
    model: membership_steps
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, rulebook: nikkei, member_count: 2, min_members: 2}]}
      - input: ref('index_baskets')
        rows:
          - {index_id: n, basket_number: 0, base_date: 2025-01-06}
          - {index_id: n, basket_number: 1, base_date: 2025-05-29}
      - {input: ref('index_openings'), rows: [{index_id: n, security_id: a}, {index_id: n, security_id: b}]}
      - input: ref('basket_events')
        format: csv
        rows: |
          index_id,basket_number,security_id,event_type,effective_date,phase,links_before
          n,0,a,delisting,2025-05-29,2,0
          n,0,b,delisting,2025-05-30,2,0
          n,0,never_in_view,delisting,2025-05-28,2,0
      - input: ref('nikkei_selection')
        format: sql
        rows: |
          select 'n' as index_id, 1 as basket_number, *
          from (values ('c', 26, false, 'next', 4), ('b', 100, true, 'buffer', 3), ('d', 27, true, 'buffer', 3))
              as claims (security_id, yield_rank, is_member, reason, priority)
      - input: ref('nikkei_standby')
        format: sql
        rows: |
          select 'n' as index_id, date '2025-04-30' as ranking_month, *
          from (values ('c', 2, null), ('d', 1, date '2025-05-30')) as standby (security_id, yield_rank, barred_from)
      - input: ref('nomura_selection')
        format: sql
        rows: select '' as index_id, 0 as basket_number, '', 0, false, '', 0 where false
      - input: ref('nomura_standby')
        format: sql
        rows: select '' as index_id, null::date, '', 0, null::date where false
    expect:
      rows:
        - {basket_number: 0, step_number: 1, previous_step: 0, leavers: "[a]", standby: "[d, c]", claims: null}
        - {basket_number: 0, step_number: 2, previous_step: 1, leavers: "[b]", standby: "[c]", claims: null}
        - basket_number: 1
          step_number: 0
          previous_step: 1
          leavers: "[]"
          standby: "[]"
          claims: >-
            [{security_id: d, is_member: true, reason: buffer}, {security_id: b, is_member: true, reason: buffer},
            {security_id: c, is_member: false, reason: next}]

  - name: seats_go_to_the_first_claims_that_fit
    description: >
      Nikkei 3(3) and Nomura 2.2: `held` is a member, so its buffer claim counts and `new`'s does not. `new` gets the
      last of three seats as an outsider, and `late` none.
    model: membership_seats
    given:
      - {input: ref('index_openings'), rows: [{index_id: n, security_id: held}]}
      - input: ref('membership_steps')
        rows:
          - index_id: n
            basket_number: 1
            step_number: 0
            previous_basket: 0
            previous_step: 0
            member_count: 3
            standby: "[]"
            claims: >-
              [{security_id: top, is_member: false, reason: top}, {security_id: new, is_member: true, reason: buffer},
              {security_id: held, is_member: true, reason: buffer}, {security_id: new, is_member: false, reason: next},
              {security_id: late, is_member: false, reason: next}]
    expect:
      rows: [{security_id: top, reason: top}, {security_id: held, reason: buffer}, {security_id: new, reason: next}]

  - name: seats_are_topped_up_below_45
    description: >
      Nikkei 3(4): members 1 to 46 lose one on 7 July, which leaves 45 and adds no one. They lose two more on 8 July,
      and the first two outsiders on standby join.
    model: membership_seats
    given:
      - input: ref('index_openings')
        format: sql
        rows: select 'n' as index_id, unnest(generate_series(1, 46))::text as security_id
      - input: ref('membership_steps')
        format: csv
        rows: |
          index_id,basket_number,previous_basket,step_number,previous_step,effective_date,opens_day,closes_day,min_members,leavers,standby
          n,0,0,1,0,2025-07-07,true,true,45,[1],"[46, 49, 50, 51]"
          n,0,0,2,1,2025-07-08,true,true,45,"[2, 3]","[46, 49, 50, 51]"
    expect:
      format: csv
      rows: |
        security_id,reason,effective_date
        49,top_up,2025-07-08
        50,top_up,2025-07-08
