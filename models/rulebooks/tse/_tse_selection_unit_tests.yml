unit_tests:
  - name: tse_review_dates
    description: >
      II.3(1)a: January's and July's first Wednesday. Tokyo is closed on 3 January 2024 and 1 January 2025, so those
      take the second. The review takes effect on the month's last trading day, five trading days after its
      announcement.
    model: tse_schedule
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: t, rulebook: tse, base_month: 1, review_interval_months: 6, announcement_days: 5}
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        base_date,announcement_date,effective_date
        2024-01-10,2024-01-24,2024-01-31
        2024-07-03,2024-07-24,2024-07-31
        2025-01-08,2025-01-24,2025-01-31
        2025-07-02,2025-07-24,2025-07-31

  - name: tse_exclusions
    description: >
      I(a) to (c): a known merger, a pending reorganisation, a designation for delisting and a special alert exclude.
      Supervision does not, nor a designation in Nagoya or after the base date. A phase-out from TOPIX excludes in 2028.
    model: tse_eligibility
    given:
      - &rules
        input: ref('index_rules')
        rows:
          - {index_id: t, reit_count: 5, reit_cap_share: 0.8, reit_screen_date: 2023-10-27, phase_out_year: 2028}
      - input: ref('review_dates')
        rows: [{rulebook: tse, base_date: 2027-07-07}, {rulebook: tse, base_date: 2028-01-05}]
      - input: ref('review_universe')
        format: csv
        rows: |
          index_id,rulebook,base_date,security_id
          t,tse,2027-07-07,merging
          t,tse,2027-07-07,merging_in_secret
          t,tse,2027-07-07,reorganising
          t,tse,2027-07-07,doomed
          t,tse,2027-07-07,doomed_in_nagoya
          t,tse,2027-07-07,alerted
          t,tse,2027-07-07,alerted_later
          t,tse,2027-07-07,supervised
          t,tse,2027-07-07,phasing_out
          t,tse,2028-01-05,phasing_out
      - input: ref('stg_designations')
        format: csv
        rows: |
          security_id,designation,start_date,exchange
          reorganising,pending_reorganisation,2027-05-14,
          doomed,to_be_delisted,2027-07-07,tokyo
          doomed_in_nagoya,to_be_delisted,2027-07-01,nagoya
          alerted,special_alert,2027-07-07,
          alerted_later,special_alert,2027-07-08,
          supervised,supervision,2027-07-01,
          phasing_out,topix_phase_out,2026-10-30,
      - input: ref('market_endings')
        format: csv
        rows: |
          security_id,reorganisation_known_date,delisting_date
          merging,2027-07-07,2027-09-29
          merging_in_secret,2027-07-08,2027-09-29
    expect:
      format: csv
      rows: |
        security_id,is_in_good_standing
        merging,false
        merging_in_secret,true
        reorganising,false
        doomed,false
        doomed_in_nagoya,true
        alerted,false
        alerted_later,true
        supervised,true
        phasing_out,true
        phasing_out,false

  - name: tse_portfolios_follow_the_year_end
    description: >
      Step 1: March and September are portfolios 1 and 3, June and December 2 and 4, and other months are out. In July
      2023 no REIT is screened or topped up. II.3(1)a: a stock counts its float cap of 500 × its TOPIX factor of 0.75,
      and a REIT all of its 10 units at ¥100.
    model: tse_eligibility
    given:
      - *rules
      - input: ref('review_universe')
        format: sql
        rows: |
          select
              *, 't' as index_id, 'tse' as rulebook, 1 as basket_number, date '2023-07-05' as base_date, 100 as price,
              10 as shares_outstanding, 500 as float_cap, 0.75 as topix_factor, null as security_type, 1 as annual_dps,
              null as forecast_provider, 1 as average_traded_value, false as is_forced_in, false as is_forced_out
          from (values
              ('march', 'topix1000', 3), ('september', 'topix1000', 9), ('june', 'topix1000', 6),
              ('december', 'topix1000', 12), ('february', 'topix1000', 2), ('outsider', null, 3),
              ('september_reit', 'tse_reit', 9), ('june_reit', 'tse_reit', 6), ('august_reit', 'tse_reit', 8)
          ) as universe (security_id, parent_id, fiscal_year_end_month)
      - &no_dates {input: ref('review_dates'), rows: []}
      - &no_designations {input: ref('stg_designations'), rows: []}
      - &no_endings {input: ref('market_endings'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,is_in_portfolio,nearest_portfolio,market_cap
        march,true,1,375
        september,true,1,375
        june,true,2,375
        december,true,2,375
        february,false,1,375
        outsider,false,1,375
        september_reit,true,3,1000
        june_reit,true,4,1000
        august_reit,false,3,1000

  - name: tse_reit_screen_and_its_two_top_ups
    description: >
      The REIT screen, with three seats a portfolio, and each code giving the year-end and market cap, of 1,000 in all.
      The top 80% ends exactly with mar_60, so mar_50 is out: portfolio 3 has four without it. Portfolio 4 has only
      jun_200. It takes dec_10, its one other, and then may_40, the larger of those that close a month earlier.
    model: tse_eligibility
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: t, reit_count: 3, reit_cap_share: 0.8, reit_screen_date: 2023-10-27}
      - input: ref('review_universe')
        format: sql
        rows: |
          select
              security_id, month(strptime(security_id[:3], '%b')) as fiscal_year_end_month,
              security_id[5:]::double as price, 1 as shares_outstanding, 't' as index_id, 'tse' as rulebook,
              1 as basket_number, date '2024-01-10' as base_date, 'tse_reit' as parent_id, 'reit' as security_type,
              1 as float_cap, 1 as topix_factor, 1 as annual_dps, null as forecast_provider, 1 as average_traded_value,
              false as is_forced_in, false as is_forced_out
          from unnest([
              'jun_200', 'feb_170', 'mar_150', 'sep_120', 'mar_100', 'mar_60',
              'mar_50', 'apr_45', 'may_40', 'nov_35', 'aug_20', 'dec_10'
          ]) as reits (security_id)
      - *no_dates
      - *no_designations
      - *no_endings
    expect:
      format: csv
      rows: |
        security_id,is_in_portfolio
        jun_200,true
        feb_170,false
        mar_150,true
        sep_120,true
        mar_100,true
        mar_60,true
        mar_50,false
        apr_45,false
        may_40,true
        nov_35,false
        aug_20,false
        dec_10,true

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

  - name: tse_designation_on_a_closed_day_counts_from_the_next
    description: "II.3(4): designated on Monday 10 November, or on the Sunday before, an issue leaves on Friday the 14th."
    model: tse_maintenance
    given:
      - {input: ref('index_rules'), rows: [{index_id: t, rulebook: tse, designation_lag_days: 4}]}
      - input: ref('stg_designations')
        rows:
          - {security_id: sunday, designation: special_alert, start_date: 2025-11-09}
          - {security_id: monday, designation: to_be_delisted, start_date: 2025-11-10}
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
      - {input: ref('market_endings'), rows: []}
      - {input: ref('stg_memberships'), rows: []}
      - {input: ref('market_parent_exits'), rows: []}
      - {input: ref('market_securities'), rows: []}
      - {input: ref('market_capital_changes'), rows: []}
      - {input: ref('index_overrides'), rows: []}
    expect:
      rows: [{security_id: sunday, effective_date: 2025-11-14}, {security_id: monday, effective_date: 2025-11-14}]
