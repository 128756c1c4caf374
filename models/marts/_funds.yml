models:
  - name: fct_fund_orders
    description: >
      One row per fund, basket and security that the fund holds or the basket has. The two baskets are alternatives, each
      traded from the same holdings. The last four figures are the fund's, and the same on each row of a basket.
    data_tests:
      - has_key: {arguments: {columns: [fund_id, basket, security_id]}}
    columns:
      - name: fund_id
        data_type: string
        description: The fund, as in the input table funds.
      - name: basket
        data_type: string
        description: next_day for the next trading day's basket, or pro_forma for a pending review's.
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: holdings_date
        data_type: date
        description: The fund's as_of_date. No trade or dividend since then is counted.
      - name: price_date
        data_type: date
        description: The last day of data.
      - name: effective_date
        data_type: date
        description: First day to come on which the index holds the basket. It swaps at the close before.
      - name: held_shares
        data_type: bigint
        description: Whole shares held at the next day's open, after the splits, mergers and share transfers since holdings_date.
      - name: target_shares
        data_type: bigint
        description: Shares after the order. They are whole lots, unless there is a no_order_reason.
      - name: order_shares
        data_type: bigint
        description: target_shares less held_shares. A sale is negative.
      - name: lot_size
        data_type: bigint
        description: Shares in a trading unit.
      - name: order_lots
        data_type: bigint
        description: Whole lots to buy or, if negative, to sell. order_shares is order_lots × lot_size less odd_shares_sold.
      - name: odd_shares_sold
        data_type: bigint
        description: The part of held_shares that fills no lot, which is sold apart.
      - name: price
        data_type: double
        description: The last close, adjusted for the next day's capital changes. Null if there is a no_order_reason.
      - name: order_value
        data_type: double
        description: order_shares × price, in yen and before costs.
      - name: days_to_trade
        data_type: double
        description: The order's size ÷ the average traded value of the last 20 trading days. Null if that is unknown or zero.
      - name: index_weight
        data_type: double
        description: Weight in the basket, at these prices.
      - name: target_weight
        data_type: double
        description: target_shares × price ÷ fund_value.
      - name: no_order_reason
        data_type: string
        description: delisted, or no_price if it has had none for five trading days. Null for a security that can be traded.
      - name: fund_value
        data_type: double
        description: Cash and the holdings that have a price, in yen.
      - name: cash_after
        data_type: double
        description: Cash once every order is filled at its price.
      - name: invested_share
        data_type: double
        description: The part of fund_value that is then in securities.
      - name: distance_from_index
        data_type: double
        description: The part of the index that the fund then lacks, which is half the sum of the absolute gaps in weight, cash included. A member that cannot be traded counts as lacking.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"

  - name: fct_dividend_calendar
    description: >
      One row per index, ex-date and member, for the twelve months after the last day of data. From the day on which a
      pending review takes effect, the members are that review's. No later review is foreseen.
    data_tests:
      - has_key: {arguments: {columns: [index_id, ex_date, security_id]}}
    columns:
      - name: index_id
        data_type: string
        description: "{{ doc('haito', 'index_id') }}"
      - name: ex_date
        data_type: date
        description: Ex-dividend day. An estimate's follows from last year's record date, or else from the fiscal period's.
      - name: security_id
        data_type: string
        description: "{{ doc('haito', 'security_id') }}"
      - name: dps
        data_type: double
        description: Yen per share held at the close before the ex-date, after the splits that are known.
      - name: special_dps
        data_type: double
        description: The part of dps that is a special dividend. It is never estimated.
      - name: is_estimated
        data_type: boolean
        description: Whether the regular dividend has no known row in dividends.
      - name: basis
        data_type: string
        description: announced, forecast for a part of the fiscal period's forecast, or last_year where there is none.
      - name: basket
        data_type: string
        description: next_day, or pro_forma once a pending review has taken effect.
      - name: index_shares
        data_type: double
        description: The index shares that earn it.
      - name: index_points
        data_type: double
        description: index_shares × dps ÷ the basket's divisor. They are points of the price level, before tax.
      - name: calendar_quarter
        data_type: integer
        description: Quarter of the ex-date, 1 for January to March.
      - name: quarter_points
        data_type: double
        description: All the index's points in that quarter. The current quarter has the rest of this year's and the start of next year's.
      - name: quarter_share
        data_type: double
        description: quarter_points ÷ the points of the twelve months. Even quarters have 0.25 each.
      - name: data_source
        data_type: string
        description: "{{ doc('haito', 'data_source') }}"
