-- TSE II.1: the level is current market value ÷ base market value × the base point. The base market value moves in step
-- with the value that a day's changes add at the previous closes. The divisor is it ÷ the base point.
{{ config(materialized='ephemeral') }}

select
    index_id,
    trade_date,
    first_divisor * {{ running_product('opening_value / nullif(previous_value, 0)', 'index_id', 'trade_date') }}
        as divisor
from {{ ref('daily_values') }}
where rulebook = 'tse'
