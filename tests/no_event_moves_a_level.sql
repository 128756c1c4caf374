-- At unchanged prices, no rebalance or event moves a level: each day's basket, valued afresh at the adjusted previous
-- closes and divided by that day's divisor, gives the previous level. A rounded divisor is allowed for, and so is the
-- fraction of a share that a split may lose.
with divisors as (
    select * from {{ ref('daily_divisors') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

fractions_lost as (
    select
        index_id,
        effective_date as trade_date,
        sum(least(shares_before * price_before - shares_after * price_after, price_after)) as lost_value
    from {{ ref('index_changes') }}
    where event_type = 'split'
    group by index_id, effective_date
),

openings as (
    select
        index_id,
        trade_date,
        (divisors.value_at_opening_prices + coalesce(fractions_lost.lost_value, 0)) / divisors.divisor as opening_level,
        lag(divisors.market_value / divisors.divisor) over (partition by index_id order by trade_date)
            as previous_level,
        1e-10 + coalesce(power(10, -rules.divisor_decimals) / 2 / divisors.divisor, 0) as tolerance
    from divisors
    inner join rules using (index_id)
    left join fractions_lost using (index_id, trade_date)
)

select * from openings
where abs(opening_level / previous_level - 1) > tolerance
