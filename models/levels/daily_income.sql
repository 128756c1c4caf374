-- Each day of each index and return type, with what a level is made from: the basket's value, and the day's dividends
-- and true-ups in yen and in index points. The price index has none, and the net index has them after tax.
with divisors as (
    select * from {{ ref('daily_divisors') }}
),

starts as (
    select * from {{ ref('index_starting_levels') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

amounts as (
    select
        dividends.*,
        starts.return_type,
        dividends.gross_amount - case when starts.return_type = 'net' then dividends.tax else 0 end as amount
    from {{ ref('index_dividends') }} as dividends
    inner join starts using (index_id)
    where starts.return_type <> 'price'
),

income as (
    select
        index_id,
        return_type,
        booking_date as trade_date,
        {{ exact_sum('case when is_true_up then 0 else amount end') }} as dividends,
        {{ exact_sum('case when is_true_up then amount * scale else 0 end') }} as true_ups,
        {{ exact_sum('amount / ex_date_divisor', places=18) }} as points
    from amounts
    group by index_id, return_type, booking_date
)

select
    index_id,
    return_type,
    trade_date,
    divisors.rulebook,
    rules.level_decimals,
    starts.level as starting_level,
    divisors.market_value,
    divisors.opening_value,
    divisors.market_value / divisors.divisor as price_level,
    first_value(divisors.market_value / divisors.divisor) over (partition by index_id, return_type order by trade_date)
        as first_price_level,
    coalesce(income.dividends, 0) as dividends,
    coalesce(income.true_ups, 0) as true_ups,
    coalesce(income.points, 0) as points
from divisors
inner join starts using (index_id)
inner join rules using (index_id)
left join income using (index_id, return_type, trade_date)
inner join horizon on trade_date <= horizon.last_date
