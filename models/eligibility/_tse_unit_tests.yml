unit_tests:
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
          index_id,rulebook,base_date,cutoff_date,security_id
          t,tse,2027-07-07,2027-07-07,merging
          t,tse,2027-07-07,2027-07-07,merging_in_secret
          t,tse,2027-07-07,2027-07-07,reorganising
          t,tse,2027-07-07,2027-07-07,doomed
          t,tse,2027-07-07,2027-07-07,doomed_in_nagoya
          t,tse,2027-07-07,2027-07-07,alerted
          t,tse,2027-07-07,2027-07-07,alerted_later
          t,tse,2027-07-07,2027-07-07,supervised
          t,tse,2027-07-07,2027-07-07,phasing_out
          t,tse,2028-01-05,2028-01-05,phasing_out
      - input: ref('market_designations')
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
              null as forecast_provider, 1 as average_traded_value, false as is_forced_in, false as is_forced_out,
              base_date as cutoff_date
          from (values
              ('march', 'topix1000', 3), ('september', 'topix1000', 9), ('june', 'topix1000', 6),
              ('december', 'topix1000', 12), ('february', 'topix1000', 2), ('outsider', null, 3),
              ('september_reit', 'tse_reit', 9), ('june_reit', 'tse_reit', 6), ('august_reit', 'tse_reit', 8)
          ) as universe (security_id, parent_id, fiscal_year_end_month)
      - &no_dates {input: ref('review_dates'), rows: []}
      - &no_designations {input: ref('market_designations'), rows: []}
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
              false as is_forced_in, false as is_forced_out, base_date as cutoff_date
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
