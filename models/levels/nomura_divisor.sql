-- Nomura 5.1.2 and 5.2: a day's return is the index market cap ÷ the base market cap, which is the last close's with
-- the day's adjustments. The divisor is that base ÷ the last level. Nothing is rounded.
{{ config(materialized='ephemeral') }}

select
    index_id,
    trade_date,
    first_divisor * {{ running_product('opening_value / nullif(previous_value, 0)', 'index_id', 'trade_date') }}
        as divisor
from {{ ref('daily_values') }}
where rulebook = 'nomura'
