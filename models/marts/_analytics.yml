models:
  - name: fct_index_performance
    description: >
      One row per index, return type and period. A trailing period that is longer than the index's history has no row.
      The first and last calendar years may be partial.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: return_type
        data_type: string
        description: "{{ doc('haito', 'return_type') }}"
      - name: period
        data_type: string
        description: 1m, 3m, 6m, 1y, 3y, 5y, 10y, all, or a calendar year. The last calendar year is the year to date.
      - name: period_kind
        data_type: string
        description: trailing or calendar_year.
      - name: start_date
        data_type: date
        description: Close from which the period runs. If the data ends with a month, trailing periods are whole months.
      - name: end_date
        data_type: date
        description: Close at which it ends.
      - name: period_return
        data_type: double
        description: Change in the level, as a fraction.
      - name: annualised_return
        data_type: double
        description: The same as a compound yearly rate, for trailing periods of a year or more.
      - name: volatility
        data_type: double
        description: Sample standard deviation of the trading days' returns × √245.
      - name: max_drawdown
        data_type: double
        description: Deepest fall from an earlier close within the period, as a negative fraction.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_review_turnover
    description: One row per review whose swap the data has reached, except the review that starts the index.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: base_date
        data_type: date
        description: "{{ doc('haito', 'review_base_date') }}"
      - name: rebalance_date
        data_type: date
        description: "{{ doc('haito', 'rebalance_date') }}"
      - name: joined_count
        data_type: bigint
        description: Securities that joined at the swap.
      - name: left_count
        data_type: bigint
        description: Securities that left at the swap.
      - name: joined_weight
        data_type: double
        description: Weight of those that joined, as a fraction.
      - name: left_weight
        data_type: double
        description: Weight of those that left.
      - name: one_way_turnover
        data_type: double
        description: >
          Share of the index that is bought at that close, and so also sold. It includes the reweighting of those that
          stay.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_return_contributions
    description: >
      One row per index, month and security that was held, or had a dividend trued up, in it. A month's contributions
      sum to the return of the published level. The provider's rounding is shared among the members by weight.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: month_end_date
        data_type: date
        description: "{{ doc('haito', 'month_end_date') }}"
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: price_contribution
        data_type: double
        description: Its part of the month's price return, as a fraction.
      - name: total_contribution
        data_type: double
        description: Its part of the month's total return.
      - name: net_contribution
        data_type: double
        description: Its part of the month's net return. Null for an index that has none.
      - name: price_points
        data_type: double
        description: Points that it added to the price level. Points add up over any run of months.
      - name: total_points
        data_type: double
        description: Points that it added to the total return level.
      - name: net_points
        data_type: double
        description: Points that it added to the net return level. Null for an index that has none.
      - name: closing_weight
        data_type: double
        description: Its weight at the month's last close. Null if it was not a member then.
      - name: closing_price
        data_type: double
        description: Its price at that close, in yen. Null if it was not a member then.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_index_yields
    description: One row per index and month, at its last close.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: month_end_date
        data_type: date
        description: "{{ doc('haito', 'month_end_date') }}"
      - name: forecast_yield
        data_type: double
        description: >
          Weighted average of the members' forecast yields, among those that have one, as a fraction. The forecast is
          the current fiscal period's, scaled to twelve months.
      - name: forecast_coverage
        data_type: double
        description: Weight of the members that have a forecast.
      - name: trailing_yield
        data_type: double
        description: >
          Dividend points that the total return index booked in the last twelve months ÷ the price level. Null in the
          index's first year.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_sector_weights
    description: One row per index, month and sector that it held at the month's last close.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: month_end_date
        data_type: date
        description: "{{ doc('haito', 'month_end_date') }}"
      - name: sector_name
        data_type: string
        description: One of the TSE's 33 sectors, REITs or Unclassified, as on that day.
      - name: member_count
        data_type: bigint
        description: Members in the sector.
      - name: weight
        data_type: double
        description: Their weight, as a fraction.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_index_overlap
    description: >
      One row per index, other index and month. The other is one of the providers' indices or, on the last day of data,
      any index.
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: other_index_id
        data_type: string
        description: The index that it is compared with.
      - name: month_end_date
        data_type: date
        description: "{{ doc('haito', 'month_end_date') }}"
      - name: member_count
        data_type: bigint
        description: Members of the index.
      - name: shared_count
        data_type: bigint
        description: Those that the other also holds.
      - name: overlap_weight
        data_type: double
        description: Sum over the shared members of the smaller of their two weights. It is 1 for identical baskets.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
