-- TSE II.2: dividends and true-ups both come off the base market value. So each day multiplies the price index's return
-- by `growth`.
{{ config(materialized='ephemeral') }}

with days as (
    select
        *,
        1 / (1 - (dividends + true_ups) / nullif(opening_value, 0)) as growth
    from {{ ref('daily_income') }}
    where rulebook = 'tse' and return_type <> 'price'
)

select
    index_id,
    return_type,
    trade_date,
    {{ reinvested('growth') }} as level,
    dividends + true_ups as deduction
from days
