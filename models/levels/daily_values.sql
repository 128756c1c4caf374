-- Each day's basket in yen: at its close, at the previous close, and at that close once the day's changes are made.
-- `first_divisor` is the user's, or else the one that gives the starting level.
with holdings as (
    select * from {{ ref('daily_holdings') }}
),

changes as (
    select * from {{ ref('index_changes') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

starts as (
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
)

select
    totals.*,
    rules.rulebook,
    lag(totals.market_value) over by_date as previous_value,
    lag(totals.market_value) over by_date + coalesce(value_changes.value_change, 0) as opening_value,
    coalesce(starts.divisor, first_value(totals.market_value) over by_date / starts.level) as first_divisor
from totals
inner join rules using (index_id)
inner join starts using (index_id)
left join value_changes using (index_id, trade_date)
window by_date as (partition by index_id order by trade_date)
