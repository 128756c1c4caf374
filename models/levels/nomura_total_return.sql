-- Nomura 5.1.3: a day's return is (index market cap + dividends) ÷ (base market cap − true-ups). So each day multiplies
-- the price index's return by `growth`.
{{ config(materialized='ephemeral') }}

with days as (
    select
        *,
        (1 + dividends / nullif(market_value, 0)) / (1 - true_ups / nullif(opening_value, 0)) as growth
    from {{ ref('daily_income') }}
    where rulebook = 'nomura' and return_type <> 'price'
)

select
    index_id,
    return_type,
    trade_date,
    {{ reinvested('growth') }} as level,
    true_ups as deduction
from days
