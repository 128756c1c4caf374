-- Nikkei 4(2) and 4(5): the level is Σ price × weight factor ÷ divisor. Tomorrow's divisor is today's ×
-- tomorrow's basket ÷ today's, both at today's closes, to four decimals. The rounded one is carried forward.
-- A split is no change of basket, so the level bears the fraction that its weight factor loses.
{{ config(materialized='ephemeral') }}

with days as (
    select * from {{ ref('daily_values') }}
    where rulebook = 'nikkei'
),

rules as (
    select * from {{ ref('index_rules') }}
),

steps as (
    select
        index_id,
        days.trade_date,
        days.first_divisor as first_figure,
        days.opening_value as numerator,
        days.previous_value as denominator,
        rules.divisor_decimals as places
    from days
    inner join rules using (index_id)
),

divisors as (
    {{ carry_rounded('steps', ['index_id']) }}
)

select
    index_id,
    trade_date,
    figure as divisor
from divisors
