-- Bloomberg 4 leaves the calculation to another document. The level is market value ÷ divisor, and the divisor moves in
-- step with the value that a day's changes add at the previous closes. Nothing is rounded.
{{ config(materialized='ephemeral') }}

select
    index_id,
    trade_date,
    first_divisor * {{ running_product('opening_value / nullif(previous_value, 0)', 'index_id', 'trade_date') }}
        as divisor
from {{ ref('daily_values') }}
where rulebook = 'bloomberg'
