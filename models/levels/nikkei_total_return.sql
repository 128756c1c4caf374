-- Nikkei 5(1): total return = yesterday's × (price level + dividend points) ÷ yesterday's price level. Every one of
-- those is the published figure, rounded to two decimals. The net index is the same, with its points after tax.
{{ config(materialized='ephemeral') }}

with days as (
    select
        *,
        {{ round_half_up('price_level', 'level_decimals') }} as published_price,
        {{ round_half_up('points', 'level_decimals') }} as published_points,
        power(10, level_decimals) as units_in_one
    from {{ ref('daily_income') }}
    where rulebook = 'nikkei'
),

steps as (
    select
        index_id,
        return_type,
        trade_date,
        starting_level as first_figure,
        round((published_price + published_points) * units_in_one) as numerator,
        round(lag(published_price) over (partition by index_id, return_type order by trade_date) * units_in_one)
            as denominator,
        level_decimals as places
    from days
    where return_type <> 'price'
),

levels as (
    {{ carry_rounded('steps', ['index_id', 'return_type']) }}
)

select
    index_id,
    return_type,
    trade_date,
    figure as level,
    0 as deduction
from levels
