unit_tests:
  - name: merger_without_a_listed_acquirer_is_another_ending
    description: >
      A merger for cash alone, or into an unknown company, is a delisting. One into a company with no earlier price is a
      share transfer. A delisting day on a Saturday moves to Monday.
    model: market_endings
    given:
      - input: ref('stg_corporate_actions')
        format: csv
        rows: |
          security_id,action_type,ex_date,effective_date,ratio,amount,related_security_id
          for_shares,merger,2025-03-28,2025-04-01,0.5,,listed
          for_cash,merger,2025-03-28,2025-04-01,,900,listed
          into_unknown,merger,2025-03-28,2025-04-01,0.5,,private
          into_new,merger,2025-03-28,2025-04-01,0.5,,new
          saturday,delisting,2025-03-29,,,,
      - {input: ref('stg_securities'), rows: [{security_id: listed}, {security_id: new}]}
      - input: ref('market_listings')
        rows: [{security_id: listed, first_date: 2024-01-04}, {security_id: new, first_date: 2025-04-01}]
      - &calendar {input: ref('market_calendar'), format: sql, fixture: calendar_of_2024_and_2025}
    expect:
      format: csv
      rows: |
        security_id,ending_type,successor_id,succession_date
        for_shares,merger,listed,2025-04-01
        for_cash,delisting,,2025-03-28
        into_unknown,delisting,,2025-03-28
        into_new,share_transfer,new,2025-04-01
        saturday,delisting,,2025-03-31

  - name: holding_company_continues_its_predecessors
    description: >
      Each share of `a` becomes two of `b`, and each of those three of `c`, which so continues both. An acquirer does
      not continue its target. When the code `a` is listed again, that is a new listing, and no heir's.
    model: market_companies
    given:
      - input: ref('market_endings')
        format: csv
        rows: |
          security_id,ending_type,delisting_date,succession_date,successor_id,ratio,relisting_date
          a,share_transfer,2024-03-28,2024-04-01,b,2,2025-07-01
          b,share_transfer,2025-03-28,2025-04-01,c,3,
          target,merger,2025-09-29,2025-10-01,c,1,
      - {input: ref('stg_securities'), rows: [{security_id: c}]}
      - {input: ref('market_listings'), rows: []}
      - {input: ref('market_capital_changes'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,source_id,generation,start_date,listed_until,share_ratio
        a,a,0,0001-01-01,2025-07-01,1
        a,a,0,2025-07-01,9999-12-31,1
        b,b,0,0001-01-01,9999-12-31,1
        b,a,1,2024-04-01,2025-07-01,2
        c,c,0,0001-01-01,9999-12-31,1
        c,b,1,2025-04-01,9999-12-31,3
        c,a,2,2025-04-01,2025-07-01,6
        target,target,0,0001-01-01,9999-12-31,1

  - name: count_in_a_splits_week_is_on_the_nearer_basis
    description: >
      1,000 shares split in two on 28 March. A count of 1,010 in the next seven days is on the old shares, of the 27th.
      One of 1,450 is on the new, as 2,000 ÷ 1,450 is less than 1,450 ÷ 1,000. So is any later count, and a given basis
      stands.
    model: market_shares
    given:
      - input: ref('stg_shares')
        format: csv
        rows: |
          security_id,effective_date,shares_outstanding,share_basis_date
          a,2025-02-28,1000,
          a,2025-03-31,1010,
          a,2025-04-01,1450,
          a,2025-04-02,1010,2025-04-02
          b,2025-02-28,1000,
          b,2025-04-04,1010,
          b,2025-04-05,1010,
      - input: ref('market_capital_changes')
        rows:
          - &split
            {security_id: a, action_type: split, ex_date: 2025-03-28, next_ex_date: 9999-12-31,
             cumulative_split_ratio: 2}
          - {<<: *split, security_id: b}
    expect:
      format: csv
      rows: |
        security_id,effective_date,share_basis_date
        a,2025-02-28,2025-02-28
        a,2025-03-31,2025-03-27
        a,2025-04-01,2025-04-01
        a,2025-04-02,2025-04-02
        b,2025-02-28,2025-02-28
        b,2025-04-04,2025-03-27
        b,2025-04-05,2025-04-05

  - name: split_is_no_change_of_count
    description: "TSE II.4(3): 1,000 shares become 2,000 in a split, which is no change. One more share is."
    model: market_share_changes
    given:
      - input: ref('market_shares')
        format: csv
        rows: |
          security_id,effective_date,share_basis_date,shares_outstanding
          a,2025-01-06,2025-01-06,1000
          a,2025-04-01,2025-04-01,2000
          a,2025-07-01,2025-07-01,2001
      - input: ref('market_capital_changes')
        rows: [{security_id: a, ex_date: 2025-03-28, next_ex_date: 9999-12-31, cumulative_split_ratio: 2}]
      - *calendar
    expect:
      rows: [{trade_date: 2025-07-01, count_before: 2000, count_after: 2001}]

  - name: transfer_terms_are_per_share_at_the_last_close
    description: >
      A split on the day of the transfer comes too late to count. After one the day before, a first share gets 2 × 3.
    model: market_companies
    given:
      - input: ref('market_endings')
        format: csv
        rows: |
          security_id,ending_type,delisting_date,succession_date,successor_id,ratio
          earlier,share_transfer,2025-04-01,2025-04-01,heir,3
          that_day,share_transfer,2025-04-01,2025-04-01,heir,3
      - input: ref('market_capital_changes')
        format: csv
        rows: |
          security_id,ex_date,next_ex_date,cumulative_split_ratio
          earlier,2025-03-31,9999-12-31,2
          that_day,2025-04-01,9999-12-31,2
      - {input: ref('stg_securities'), rows: [{security_id: heir}]}
      - {input: ref('market_listings'), rows: []}
    expect:
      format: csv
      rows: |
        security_id,source_id,share_ratio
        heir,earlier,6
        heir,that_day,3
        earlier,earlier,1
        that_day,that_day,1
        heir,heir,1
