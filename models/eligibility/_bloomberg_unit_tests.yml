unit_tests:
  - name: bloomberg_blends_forecasts_by_their_days
    description: >
      Footnote 1: 31 March is 91 days after 30 December, so (91 × ¥73 + 274 × ¥146) ÷ 365 = ¥127.8. A year that has
      ended weighs nothing, and one with no next year everything. Three half-years give (91 × ¥73 + 183 × ¥146 + 91 ×
      ¥365) ÷ 365 = ¥182.4. The analysts are those of the heaviest period.
    model: bloomberg_dividends
    given:
      - {input: ref('review_dates'), rows: [{snapshot_id: 1, rulebook: bloomberg, cutoff_date: 2024-12-30}]}
      - input: ref('review_forecasts')
        format: csv
        rows: |
          snapshot_id,security_id,period_number,fiscal_period_end,period_months,annual_dps,analyst_count
          1,blended,1,2025-03-31,12,73,5
          1,blended,2,2026-03-31,12,146,2
          1,ended,1,2024-11-30,12,73,5
          1,ended,2,2025-11-30,12,146,3
          1,one_year,1,2025-03-31,12,73,5
          1,half_years,1,2025-03-31,6,73,5
          1,half_years,2,2025-09-30,6,146,4
          1,half_years,3,2026-03-31,6,365,6
    expect:
      format: csv
      rows: |
        security_id,annual_dps,analyst_count
        blended,127.8,2
        ended,146,3
        one_year,73,5
        half_years,182.4,4

  - name: bloomberg_drops_reits_and_financials
    description: >
      2 and step 2: with no parent index given, every common stock is in it. BICS 151011 is a REIT and 151010, a
      developer, is not. BICS 14 is financial, and the TSE sector decides only where there is no BICS code. A financial
      stays a candidate, because it counts in the size cut.
    model: bloomberg_eligibility
    given:
      - &rules
        input: ref('index_rules')
        rows:
          - index_id: b
            reit_bics_code: "151011"
            financial_bics_code: "14"
            exclude_financials: true
            min_analysts: 3
            size_count: 3
      - input: ref('review_universe')
        format: csv
        rows: |
          index_id,rulebook,snapshot_id,security_id,price,security_type,bics_code,is_in_financial_sector
          b,bloomberg,1,preferred,100,preferred,,false
          b,bloomberg,1,reit,100,common,15101110,false
          b,bloomberg,1,developer,100,common,151010,false
          b,bloomberg,1,bank,100,common,141010,false
          b,bloomberg,1,bank_by_sector,100,common,,true
          b,bloomberg,1,reclassified,100,common,191010,true
      - &no_blends
        input: ref('bloomberg_dividends')
        format: sql
        rows: select 0 as snapshot_id, '' as security_id, 0 as annual_dps, '' as forecast_provider, 0 as analyst_count
      - &no_accounts {input: ref('review_financials'), rows: []}
      - &no_parent {input: ref('market_memberships'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,is_candidate,is_excluded_financial
        preferred,false,false
        reit,false,false
        developer,true,false
        bank,true,true
        bank_by_sector,true,true
        reclassified,true,false

  - name: bloomberg_sizes_issuers_by_all_their_classes
    description: >
      Step 1, with a cut of three. Issuer B's 40 and 35 make 75, and P's 20 with its preferred shares' 50 make 70, so
      both are ahead of `fourth`. The bank takes a place. Step 5: any payer outside finance may fill a spare seat.
    model: bloomberg_eligibility
    given:
      - *rules
      - input: ref('review_universe')
        format: csv
        rows: |
          index_id,rulebook,basket_number,snapshot_id,security_id,issuer_id,security_type,bics_code,price,float_cap
          b,bloomberg,1,1,bank,,common,141010,100,90
          b,bloomberg,1,1,b1,B,common,,100,40
          b,bloomberg,1,1,b2,B,common,,100,35
          b,bloomberg,1,1,p_common,P,common,,100,20
          b,bloomberg,1,1,p_preferred,P,preferred,,100,50
          b,bloomberg,1,1,fourth,,common,,100,60
      - input: ref('bloomberg_dividends')
        format: sql
        rows: |
          select *, 1 as snapshot_id, 'bloomberg' as forecast_provider, 0 as analyst_count
          from (values ('bank', 9), ('b1', 1), ('b2', 0), ('p_preferred', 1), ('fourth', 1))
              as blends (security_id, annual_dps)
      - *no_accounts
      - *no_parent
    expect:
      format: csv
      rows: |
        security_id,size_rank,is_large,has_other_classes,may_fill
        bank,1,true,false,false
        b1,2,true,true,true
        b2,2,true,true,false
        p_common,3,true,false,false
        p_preferred,3,false,false,false
        fourth,4,false,false,true

  - name: bloomberg_variants_of_one_snapshot_keep_their_own_rules
    description: >
      Step 1. The trust is the larger. To `b` and `twin` it is a REIT, so the maker is first, and is counted once. To
      `no_code` it is a candidate, and takes the only place.
    model: bloomberg_eligibility
    given:
      - input: ref('index_rules')
        rows:
          - {index_id: b, reit_bics_code: "151011", size_count: 1}
          - {index_id: twin, reit_bics_code: "151011", size_count: 0}
          - {index_id: no_code, size_count: 1}
      - input: ref('review_universe')
        format: csv
        rows: |
          index_id,rulebook,snapshot_id,security_id,security_type,bics_code,price,float_cap
          b,bloomberg,1,trust,common,151011,100,90
          b,bloomberg,1,maker,common,191010,100,60
          twin,bloomberg,1,trust,common,151011,100,90
          twin,bloomberg,1,maker,common,191010,100,60
          no_code,bloomberg,1,trust,common,151011,100,90
          no_code,bloomberg,1,maker,common,191010,100,60
      - *no_blends
      - *no_accounts
      - *no_parent
    expect:
      format: csv
      rows: |
        index_id,security_id,size_rank,is_large,has_other_classes
        b,trust,,false,false
        b,maker,1,true,false
        twin,trust,,false,false
        twin,maker,1,false,false
        no_code,trust,1,true,false
        no_code,maker,2,false,false

  - name: bloomberg_needs_three_analysts_and_a_profit
    description: >
      Step 4: three analysts pass and two do not. ¥1 of net income in the latest year passes, and none does not. The
      yield is the blended dividend's, on ¥1,000.
    model: bloomberg_eligibility
    given:
      - *rules
      - input: ref('review_universe')
        format: csv
        rows: |
          index_id,rulebook,snapshot_id,security_id,price
          b,bloomberg,1,enough,1000
          b,bloomberg,1,short,1000
          b,bloomberg,1,unknown,1000
      - input: ref('bloomberg_dividends')
        format: sql
        rows: |
          select *, 1 as snapshot_id, 'bloomberg' as forecast_provider
          from (values ('enough', 127.8, 3), ('short', 146, 2), ('unknown', 73, null))
              as blends (security_id, annual_dps, analyst_count)
      - input: ref('review_financials')
        format: csv
        rows: |
          snapshot_id,security_id,periods_back,net_income
          1,enough,1,1
          1,enough,2,-1
          1,short,1,0
      - *no_parent
    expect:
      format: csv
      rows: |
        security_id,dividend_yield,passes_analysts,passes_profit
        enough,0.1278,true,true
        short,0.146,false,false
        unknown,0.073,false,false
