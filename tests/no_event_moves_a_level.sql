-- At unchanged prices, no rebalance or event moves a level: each day's basket, valued afresh at the adjusted previous
-- closes and divided by that day's divisor, gives the previous level. Nikkei's rounding of the divisor is allowed for.
with divisors as (
    select * from {{ ref('daily_divisors') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

openings as (
    select
        index_id,
        divisors.trade_date,
        divisors.value_at_opening_prices / divisors.divisor as opening_level,
        lag(divisors.market_value / divisors.divisor) over (partition by index_id order by divisors.trade_date)
            as previous_level,
        1e-10 + coalesce(power(10, -rules.divisor_decimals) / 2 / divisors.divisor, 0) as tolerance
    from divisors
    inner join rules using (index_id)
)

select * from openings
where abs(opening_level / previous_level - 1) > tolerance
