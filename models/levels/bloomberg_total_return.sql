-- Bloomberg 4 leaves the calculation to another document. The day's dividend points are added to the price level, so
-- each day multiplies the price index's return by `growth`. Nothing is rounded.
{{ config(materialized='ephemeral') }}

with days as (
    select
        *,
        1 + points / nullif(price_level, 0) as growth
    from {{ ref('daily_income') }}
    where rulebook = 'bloomberg' and return_type <> 'price'
)

select
    index_id,
    return_type,
    trade_date,
    {{ reinvested('growth') }} as level,
    0 as deduction
from days
