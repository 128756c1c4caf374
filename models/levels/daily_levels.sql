-- Each trading day's level in each return type, as published and before that rounding. `deduction` is what the rulebook
-- takes off the value that the day's return is measured on.
with days as (
    select * from {{ ref('daily_income') }}
),

total_returns as (
    {{ rulebook_rows('total_return', ['index_id', 'return_type', 'trade_date', 'level', 'deduction']) }}
),

levels as (
    select
        days.*,
        case when return_type = 'price' then days.price_level else total_returns.level end as unrounded_level,
        coalesce(total_returns.deduction, 0) as deduction
    from days
    left join total_returns using (index_id, return_type, trade_date)
)

select
    index_id,
    trade_date,
    return_type,
    unrounded_level,
    coalesce({{ round_half_up('unrounded_level', 'level_decimals') }}, unrounded_level) as level,
    dividends + true_ups as income,
    deduction
from levels
