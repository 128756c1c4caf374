unit_tests:
  - name: tse_groups_are_thirds_of_market_cap
    description: >
      Step 2, on a portfolio of 900. `b` and `c` tie on yield, and the larger comes first. `b` ends exactly on the first
      third, so `c` is in group B. `d` crosses the second third and is inside. No forecast is group C, and no dividend
      D.
    model: tse_selection
    given:
      - &thirds
        input: ref('index_rules')
        format: sql
        rows: select 't' as index_id, 1 / 3 as group_a_share, 2 / 3 as group_b_share, 3 as stock_count, 1 as reit_count
      - &baskets {input: ref('index_baskets'), rows: [{index_id: t, basket_number: 1}]}
      - input: ref('tse_eligibility')
        format: sql
        rows: |
          select
              *, 't' as index_id, 1 as basket_number, 1 as nearest_portfolio, false as is_reit, true as is_in_portfolio,
              false as is_forced_in, false as is_forced_out
          from (values
              ('a', 0.05, 100), ('b', 0.04, 200), ('c', 0.04, 150), ('d', 0.03, 250), ('e', 0.02, 50),
              ('no_forecast', null, 50), ('no_dividend', 0, 100)
          ) as portfolio (security_id, dividend_yield, market_cap)
    expect:
      format: csv
      rows: |
        security_id,yield_group
        a,A
        b,A
        c,B
        d,B
        e,C
        no_forecast,C
        no_dividend,D

  - name: tse_seats_go_by_group_then_size
    description: >
      Steps 3 to 6, with three seats for stocks and one for REITs. In portfolio 1 group A has two, and the larger of
      group B takes the last seat, whatever its yield. Portfolio 2 runs through to the larger of group D. In portfolio 3
      group A has two for one seat.
    model: tse_selection
    given:
      - *thirds
      - *baskets
      - input: ref('tse_eligibility')
        format: sql
        rows: |
          select
              *, 't' as index_id, 1 as basket_number, nearest_portfolio > 2 as is_reit, true as is_in_portfolio,
              false as is_forced_in, false as is_forced_out
          from (values
              (1, 'a_small', 0.06, 10), (1, 'a_large', 0.05, 30), (1, 'b_small', 0.04, 10), (1, 'b_large', 0.03, 30),
              (1, 'c_giant', 0.02, 40),
              (2, 'a_only', 0.05, 70), (2, 'c_only', 0.04, 5), (2, 'd_large', 0, 15), (2, 'd_small', 0, 10),
              (3, 'reit_small', 0.06, 10), (3, 'reit_large', 0.05, 90)
          ) as portfolios (nearest_portfolio, security_id, dividend_yield, market_cap)
    expect:
      format: csv
      rows: |
        security_id,seat_rank,reason
        a_large,1,group_a
        a_small,2,group_a
        b_large,3,group_b
        b_small,4,
        c_giant,5,
        a_only,1,group_a
        c_only,2,group_c
        d_large,3,group_d
        d_small,4,
        reit_large,1,group_a
        reit_small,2,

  - name: tse_outlook_finds_the_nearer_of_the_two_cuts
    description: >
      Two seats, which `large` and `last` hold in group A. `giant` misses the group by 2 bp, and needs its price to fall
      by that much. `small` must grow from 80 to the 100 of `last`, which may shrink to 80, but leaves the group first.
      `large` would have to halve, or rise 25%. `minnow` would be too small in group A, and in group B if it grew.
    model: tse_contenders
    given:
      - input: ref('tse_group_odds')
        format: sql
        rows: |
          select
              *, 't' as index_id, 1 as basket_number, 1 as portfolio, 2 as seats, seat_rank as yield_rank,
              if(seat_rank <= 2, 'group_a', null) as reason, 0.04e0 as edge_a, 0.02e0 as edge_b, 0.1e0 as price_spread,
              1e0 as no_mishap_chance, 1e0 as chance_a_or_b, if(yield_group = 'A', 1e0, 0) as chance_a
          from (values
              ('large', 1, 'A', 0.05e0, 160e0), ('last', 2, 'A', 0.044, 100), ('small', 3, 'A', 0.06, 80),
              ('giant', 4, 'B', 0.0398, 900), ('minnow', 5, 'B', 0.039, 10)
          ) as entries (security_id, seat_rank, yield_group, dividend_yield, market_cap)
    expect:
      format: csv
      rows: |
        security_id,deciding_cut,price_move_to_cut
        large,yield_group,0.25
        last,yield_group,0.1
        small,market_cap,0.25
        giant,yield_group,-0.005
        minnow,,
