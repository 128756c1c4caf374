unit_tests:
  - name: nomura_review_dates
    description: >
      3.1, 3.2 and 3.4: 10 February 2024 is a Saturday and the 12th a holiday, so the review takes effect on the 13th. A
      base date on a closed day, here the 13th, moves back. The sibling takes November's fifth trading day and
      December's first.
    model: nomura_schedule
    given:
      - input: ref('index_rules')
        format: csv
        rows: |
          index_id,rulebook,base_month,base_day,base_day_counts_trading_days,effective_day,announcement_days
          parent,nomura,1,15,false,10,10
          thirteenth,nomura,1,13,false,10,10
          sibling,nomura,11,5,true,1,10
      - {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        index_id,base_date,announcement_date,effective_date
        parent,2024-01-15,2024-01-29,2024-02-13
        parent,2025-01-15,2025-01-27,2025-02-10
        thirteenth,2024-01-12,2024-01-29,2024-02-13
        thirteenth,2025-01-10,2025-01-27,2025-02-10
        sibling,2024-11-08,2024-11-18,2024-12-02
        sibling,2025-11-10,2025-11-14,2025-12-01

  - name: nomura_band_turns_at_50_and_90
    description: >
      2.2① to ③, with each code equal to its rank. 50 is taken whoever it is. From 51 to 90 a member comes before any
      outsider. At 91 a member has no claim at all, nor has a stock that footnote 4 passes over. An override is first.
    model: nomura_selection
    given:
      - {input: ref('index_rules'), rows: [{index_id: n, top_rank: 50, buffer_rank: 90}]}
      - input: ref('nomura_eligibility')
        format: csv
        rows: |
          index_id,security_id,yield_rank,is_eligible,is_forced_in
          n,cancelled,1,false,false
          n,50,50,true,false
          n,51,51,true,false
          n,90,90,true,false
          n,91,91,true,false
          n,included,,false,true
      - {input: ref('decision_reasons'), format: sql, fixture: as_built}
    expect:
      format: csv
      rows: |
        security_id,is_member,reason,priority
        included,true,override_include,1
        included,false,override_include,1
        50,true,top_yield,2
        50,false,top_yield,2
        51,true,buffer,3
        51,false,next_best_yield,4
        90,true,buffer,3
        90,false,next_best_yield,4
        91,false,next_best_yield,4

  - name: nomura_cap_repeats_until_it_holds
    description: >
      3.3.2, with a cap of 25%. The totals are 512, 160, 64, 16, 8 and 8 of 768. Capping `a` lifts `b` from 21% to 160 ÷
      256 × 75% = 47%. Capping `b` lifts `c` from 19% to 64 ÷ 96 × 50% = 33%. The rest share the last 25%. 3.3.3: shares
      are weight × ¥1trn ÷ ¥1,000.
    model: nomura_weights
    given:
      - &rules
        input: ref('index_rules')
        rows: [{index_id: n, weight_cap: 0.25, basket_value: 1000000000000, equal_weights: false}]
      - &selection
        input: ref('membership_seats')
        format: sql
        rows: |
          select
              'n' as index_id, 1 as basket_number, true as is_from_review,
              unnest(['a', 'b', 'c', 'd', 'e', 'f']) as security_id
      - input: ref('nomura_eligibility')
        format: sql
        rows: |
          select *, 'n' as index_id, 1 as basket_number, 1000 as price
          from (values ('a', 512), ('b', 160), ('c', 64), ('d', 16), ('e', 8), ('f', 8))
              as totals (security_id, average_total_dividend)
    expect:
      format: csv
      rows: |
        security_id,target_weight,index_shares,is_capped,is_cap_met
        a,0.25,250000000,true,true
        b,0.25,250000000,true,true
        c,0.25,250000000,true,true
        d,0.125,125000000,false,true
        e,0.0625,62500000,false,true
        f,0.0625,62500000,false,true

  - name: nomura_sibling_weighs_equally
    description: "Fig. 1: each of two members gets half of ¥1trn, whatever it pays."
    model: nomura_weights
    given:
      - input: ref('index_rules')
        rows: [{index_id: n, weight_cap: 1, basket_value: 1000000000000, equal_weights: true}]
      - *selection
      - input: ref('nomura_eligibility')
        format: csv
        rows: |
          index_id,basket_number,security_id,price,average_total_dividend
          n,1,a,500,700
          n,1,b,4000,0
    expect:
      format: csv
      rows: |
        security_id,target_weight,index_shares
        a,0.5,1000000000
        b,0.5,125000000

  - name: nomura_cap_that_cannot_be_met_says_so
    description: Two names with dividends cannot stay within 25%. They weigh the same, and one with none weighs nothing.
    model: nomura_weights
    given:
      - *rules
      - *selection
      - input: ref('nomura_eligibility')
        format: csv
        rows: |
          index_id,basket_number,security_id,price,average_total_dividend
          n,1,a,1000,700
          n,1,b,1000,100
          n,1,c,1000,0
    expect:
      format: csv
      rows: |
        security_id,target_weight,is_cap_met
        a,0.5,false
        b,0.5,false
        c,0,false

  - name: nomura_designation_removes_unless_lately_quoted_elsewhere
    description: >
      4.2: designated on Monday 10 November, or on the Sunday before, a stock leaves on Friday the 14th. It stays if
      Nagoya had a row for it in the last 60 trading days. Older and later rows do not count.
    model: nomura_maintenance
    given:
      - input: ref('index_rules')
        rows: [{index_id: n, rulebook: nomura, designation_lag_days: 4, primary_exchange_days: 60}]
      - input: ref('stg_designations')
        format: csv
        rows: |
          security_id,designation,start_date,exchange
          sunday,to_be_delisted,2025-11-09,
          lately,to_be_delisted,2025-11-10,tokyo
          not_lately,to_be_delisted,2025-11-10,tokyo
      - input: ref('market_quotes')
        format: csv
        rows: |
          security_id,exchange,day_number
          lately,nagoya,41
          not_lately,nagoya,40
          not_lately,nagoya,101
      - input: ref('market_calendar')
        format: csv
        rows: |
          calendar_date,is_trading_day,day_number
          2025-11-09,false,99
          2025-11-10,true,100
          2025-11-13,true,103
          2025-11-14,true,104
      - {input: ref('market_endings'), rows: []}
      - {input: ref('nomura_zero_cuts'), rows: []}
      - {input: ref('index_overrides'), rows: []}
    expect:
      rows: [{security_id: sunday, effective_date: 2025-11-14}, {security_id: not_lately, effective_date: 2025-11-14}]
