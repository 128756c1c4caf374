-- Each day's market value and divisor. The divisor moves in step with the value that the day's changes add at the
-- previous closes, so that they do not move the level (Nikkei 4(5), Nomura 5.2, TSE II.1).
with holdings as (
    select * from {{ ref('daily_holdings') }}
),

changes as (
    select * from {{ ref('index_changes') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

starting_levels as (
    select * from {{ ref('index_starting_levels') }}
    where return_type = 'price'
),

totals as (
    select
        index_id,
        trade_date,
        count(*) as members,
        {{ exact_sum('index_shares * price') }} as market_value,
        {{ exact_sum('index_shares * opening_price') }} as value_at_opening_prices
    from holdings
    group by index_id, trade_date
),

value_changes as (
    select
        index_id,
        effective_date as trade_date,
        {{ exact_sum('value_change') }} as value_change
    from changes
    group by index_id, effective_date
),

days as (
    select
        totals.*,
        rules.divisor_decimals,
        coalesce(value_changes.value_change, 0) as value_change,
        lag(totals.market_value) over by_date as previous_value,
        first_value(totals.market_value) over by_date / starting_levels.level as first_divisor
    from totals
    inner join rules using (index_id)
    inner join starting_levels using (index_id)
    left join value_changes using (index_id, trade_date)
    window by_date as (partition by index_id order by trade_date)
),

-- The first day is a step of 1.
steps as (
    select
        index_id,
        trade_date,
        divisor_decimals,
        first_divisor,
        coalesce((previous_value + value_change) / nullif(previous_value, 0), 1) as growth
    from days
    where value_change <> 0 or previous_value is null
),

divisors as (
    select
        index_id,
        trade_date,
        first_divisor * {{ running_product('growth', 'index_id', 'trade_date') }} as divisor
    from steps
    where divisor_decimals is null and growth > 0
    union all
    -- Nikkei rounds at each change, and carries the rounded figure forward.
    -- sqlfluff cannot parse DuckDB's lambda of two arguments.
    -- noqa: disable=PRS
    select
        index_id,
        trade_date,
        {{ array_fold(
            'growths',
            round_half_up('first_divisor', 'divisor_decimals', spare_digits=4),
            round_half_up('so_far * item', 'divisor_decimals')
        ) }} as divisor
    from (
        select
            steps.*,
            array_agg(growth) over (partition by index_id order by trade_date rows unbounded preceding) as growths
        from steps
        where divisor_decimals is not null
    ) as histories
    -- noqa: enable=PRS
)

select
    index_id,
    trade_date,
    days.members,
    days.market_value,
    days.previous_value,
    days.previous_value + days.value_change as opening_value,
    days.value_at_opening_prices,
    nullif(
        max_by(divisors.divisor, case when divisors.divisor is not null then trade_date end)
            over (partition by index_id order by trade_date),
        0
    ) as divisor
from days
left join divisors using (index_id, trade_date)
