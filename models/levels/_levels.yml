models:
  - name: daily_values
    description: One row per index and trading day, with its basket in yen.
    columns:
      - name: members
        description: Securities in the basket.
      - name: market_value
        description: "{{ doc('haito', 'market_value') }}"
      - name: value_at_opening_prices
        description: Sum of index shares × opening price.
      - name: previous_value
        description: Market value at the previous close.
      - name: opening_value
        description: That, plus the value that the day's changes add.
      - name: first_divisor
        description: The user's, else the one that gives the starting level.

  - name: nikkei_divisor
    description: One row per index and trading day.
    columns:
      - name: divisor
        description: Yesterday's divisor × the opening value ÷ the previous close's value, rounded to four decimals.

  - name: nomura_divisor
    description: One row per index and trading day.
    columns:
      - name: divisor
        description: "{{ doc('haito', 'unrounded_divisor') }}"

  - name: bloomberg_divisor
    description: One row per index and trading day.
    columns:
      - name: divisor
        description: "{{ doc('haito', 'unrounded_divisor') }}"

  - name: tse_divisor
    description: One row per index and trading day.
    columns:
      - name: divisor
        description: "{{ doc('haito', 'unrounded_divisor') }}"

  - name: daily_divisors
    description: One row per index and trading day, with its values and its divisor.
    columns:
      - name: divisor
        description: The divisor that its rulebook gives. Null if that is zero.

  - name: earned_dividends
    description: >
      One row per index and dividend of a member, with those of the first day's members in the year before it.
    columns:
      - name: ex_date
        description: "{{ doc('haito', 'ex_date') }}"
      - name: index_shares
        description: Shares that earn the dividend. Null if it went ex by the index's first day.

  - name: nikkei_true_ups
    description: "{{ doc('haito', 'true_ups') }}"
    columns:
      - name: is_year_end
        description: True if it goes ex in the month in which a fiscal period ends.
      - name: eve_of_meeting_month
        description: Last day before the month in which a shareholders' meeting would be.
      - name: fixed_date
        description: >
          Day on which the amount is fixed: the meeting for a year-end dividend, and the announcement for any other.
      - name: ex_date_dps
        description: "{{ doc('haito', 'ex_date_dps') }}"
      - name: true_up_date
        description: The trading day after the amount is fixed, and never before the ex-date.
      - name: counts_in_points
        description: "{{ doc('haito', 'counts_in_points') }}"
      - name: is_in_price_index
        description: "{{ doc('haito', 'is_in_price_index') }}"

  - name: nomura_true_ups
    description: "{{ doc('haito', 'true_ups') }}"
    columns:
      - name: ex_date_dps
        description: >
          Dividend per share that counts on the ex-date: the forecast, else the actual. Before true-ups began, the
          actual comes first.
      - name: true_up_date
        description: >
          Last trading day of the month in which the actual is known or, if it is known only on that day, of the next.
      - name: counts_in_points
        description: "{{ doc('haito', 'counts_in_points') }}"
      - name: is_in_price_index
        description: "{{ doc('haito', 'is_in_price_index') }}"

  - name: bloomberg_true_ups
    description: "{{ doc('haito', 'true_ups') }}"
    columns:
      - name: ex_date_dps
        description: "{{ doc('haito', 'ex_date_dps') }}"
      - name: true_up_date
        description: The trading day after the actual is known, and never before the ex-date.
      - name: counts_in_points
        description: "{{ doc('haito', 'counts_in_points') }}"
      - name: is_in_price_index
        description: "{{ doc('haito', 'is_in_price_index') }}"

  - name: tse_true_ups
    description: "{{ doc('haito', 'true_ups') }}"
    columns:
      - name: ex_date_dps
        description: "{{ doc('haito', 'ex_date_dps') }}"
      - name: true_up_date
        description: >
          The first month-end that gives enough notice. Under the early rule, the 7th of the third month or the trading
          day before, if the actual is known by then.
      - name: counts_in_points
        description: "{{ doc('haito', 'counts_in_points') }}"
      - name: is_in_price_index
        description: "{{ doc('haito', 'is_in_price_index') }}"

  - name: dividend_terms
    description: One row per index and earned dividend, from every rulebook.

  - name: index_dividends
    description: One row per index and dividend, and another for its true-up.
    columns:
      - name: booking_date
        description: The ex-date, or the day of the true-up.
      - name: is_true_up
        description: True for the difference between the actual and what counted on the ex-date.
      - name: gross_amount
        description: Yen on the ex-date's shares. 0 for a dividend that the price index has reinvested.
      - name: tax
        description: Yen withheld, at the rate of the ex-date.
      - name: ex_date_divisor
        description: The divisor on the ex-date.
      - name: scale
        description: >
          What turns the ex-date's yen into the booking day's: the ratio of their divisors if it keeps its index points,
          and otherwise 1.

  - name: daily_income
    description: One row per index, return type and trading day, with what its level is made from.
    columns:
      - name: price_level
        description: Market value ÷ divisor, unrounded.
      - name: first_price_level
        description: The price level on the first day.
      - name: dividends
        description: Yen that go ex that day, after tax for the net index. 0 for the price index.
      - name: true_ups
        description: Yen that are trued up that day, in the same way.
      - name: points
        description: Both in index points, each at the divisor of its ex-date.

  - name: nikkei_total_return
    description: "{{ doc('haito', 'total_returns') }}"
    columns:
      - name: level
        description: >
          Yesterday's level × (price level + points) ÷ yesterday's price level, with every figure rounded to two
          decimals.
      - name: deduction
        description: "{{ doc('haito', 'deduction') }}"

  - name: nomura_total_return
    description: "{{ doc('haito', 'total_returns') }}"
    columns:
      - name: level
        description: Yesterday's level × (market value + dividends) ÷ (opening value − true-ups).
      - name: deduction
        description: "{{ doc('haito', 'deduction') }}"

  - name: bloomberg_total_return
    description: "{{ doc('haito', 'total_returns') }}"
    columns:
      - name: level
        description: Yesterday's level × (price level + points) ÷ yesterday's price level.
      - name: deduction
        description: "{{ doc('haito', 'deduction') }}"

  - name: tse_total_return
    description: "{{ doc('haito', 'total_returns') }}"
    columns:
      - name: level
        description: Yesterday's level × market value ÷ (opening value − dividends − true-ups).
      - name: deduction
        description: "{{ doc('haito', 'deduction') }}"

  - name: daily_levels
    description: One row per index, trading day and return type.
    columns:
      - name: unrounded_level
        description: The level before the last rounding.
      - name: level
        description: "{{ doc('haito', 'published_level') }}"
      - name: income
        description: Yen of the day's dividends and true-ups.
      - name: deduction
        description: "{{ doc('haito', 'deduction') }}"

  - name: index_levels
    description: One row per index, day of publication and return type.
    data_tests:
      - has_key: {arguments: {columns: [index_id, trade_date, return_type]}}
      - is_filled: {arguments: {columns: [level, divisor]}}
