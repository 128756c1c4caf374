unit_tests:
  - name: steps_take_standby_from_the_last_month_end
    description: >
      Each of May's removals may be made up from April's ranking, less a company that is barred by then. The removal of
      a company that cannot be a member is no step.
    model: membership_steps
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, buffer_rank: 100, min_members: 2}]}
      - {input: ref('index_baskets'), rows: [{index_id: n, basket_number: 0, base_date: 2025-01-06}]}
      - &a_and_b
        input: ref('basket_given_members')
        format: csv
        rows: |
          index_id,basket_number,security_id,is_announcement
          n,0,a,false
          n,0,b,false
      - input: ref('basket_events')
        format: csv
        rows: |
          index_id,basket_number,security_id,event_type,effective_date,order_in_day,links_before
          n,0,a,delisting,2025-05-29,2,0
          n,0,b,delisting,2025-05-30,2,0
          n,0,never_in_view,delisting,2025-05-28,2,0
      - input: ref('index_standby')
        format: sql
        rows: |
          select 'n' as index_id, date '2025-04-30' as ranking_month, *
          from (values ('c', 2, null), ('d', 1, date '2025-05-30')) as standby (security_id, yield_rank, barred_from)
      - {input: ref('membership_reviews'), rows: []}
    expect:
      rows:
        - {step_number: 1, leavers: "[a]", standby: "[d, c]"}
        - {step_number: 2, leavers: "[b]", standby: "[c]"}

  - name: incumbents_are_the_members_on_the_base_date
    description: The review of 29 May follows that day's removal and not the next day's.
    model: membership_seats
    given:
      - *a_and_b
      - input: ref('membership_steps')
        format: csv
        rows: |
          index_id,basket_number,step_number,effective_date,leavers,standby
          n,0,1,2025-05-29,[a],[]
          n,0,2,2025-05-30,[b],[]
      - input: ref('membership_reviews')
        rows:
          - &review
            {index_id: n, basket_number: 1, incumbent_basket: 0, base_date: 2025-05-29, seats: 3, top_rank: 1,
             buffer_rank: 4, is_open_to_members: false, forced: "[]", ranked: "[]", shortlist: "[]", reserves: "[]",
             passed_over: "[]"}
    expect:
      rows: [{security_id: b, reason: incumbent}]

  - name: seats_go_to_the_top_then_the_buffer_then_outsiders
    description: >
      Nikkei 3(3) and Nomura 2.2: member `a` is within the buffer, and member `b` is not. `new` gets the last of three
      seats as an outsider, and `late` none. The three are the next review's incumbents.
    model: membership_seats
    given:
      - *a_and_b
      - &no_events {input: ref('membership_steps'), rows: []}
      - input: ref('membership_reviews')
        rows:
          - {<<: *review, ranked: "[top, new, late, a, b]"}
          - &next_review {<<: *review, basket_number: 2, incumbent_basket: 1, base_date: 2026-05-29}
    expect:
      format: csv
      rows: |
        basket_number,security_id
        1,a
        1,b
        2,top
        2,a
        2,new

  - name: seats_go_to_one_of_each_rival_group_on_the_shortlist
    description: >
      Bloomberg 2 and 3: member `a` keeps out its rival, and `c` comes before its own. Those two take no place on the
      shortlist of three, which so reaches `a` and not `illiquid`. The first reserve that has not given way gets the
      last seat.
    model: membership_seats
    given:
      - *a_and_b
      - *no_events
      - input: ref('membership_reviews')
        rows:
          - <<: *review
            is_open_to_members: true
            rivals: "[[a_rival, a], [c, c_rival]]"
            shortlist: "[a_rival, c, c_rival, uncovered, a, illiquid]"
            shortlist_size: 3
            ranked: "[illiquid, a_rival, c_rival, c, a]"
            reserves: "[a_rival, small, smallest]"
          - *next_review
    expect:
      format: csv
      rows: |
        basket_number,security_id
        1,a
        1,b
        2,c
        2,a
        2,small

  - name: seats_are_topped_up_below_45
    description: >
      Nikkei 3(4): members 1 to 46 lose one on 7 July, which leaves 45 and adds no one. They lose two more on 8 July,
      and the first two outsiders on standby join.
    model: membership_seats
    given:
      - input: ref('basket_given_members')
        format: sql
        rows: |
          select
              'n' as index_id, 0 as basket_number, false as is_announcement,
              unnest(generate_series(1, 46))::text as security_id
      - input: ref('membership_steps')
        format: csv
        rows: |
          index_id,basket_number,step_number,effective_date,opens_day,closes_day,min_members,leavers,standby
          n,0,1,2025-07-07,true,true,45,[1],"[46, 49, 50, 51]"
          n,0,2,2025-07-08,true,true,45,"[2, 3]","[46, 49, 50, 51]"
      - {input: ref('membership_reviews'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,reason,effective_date
        49,top_up,2025-07-08
        50,top_up,2025-07-08
