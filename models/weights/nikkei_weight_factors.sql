-- Nikkei 4(4): the weight factor before the cap, which is yield × liquidity factor ÷ price × 10^8, truncated.
-- ① The yield is in percent, held to 5 and truncated to two places. ② The liquidity factor steps down for each band
-- of the parent index, most traded first.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('nikkei_eligibility') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

factors as (
    select
        eligibility.*,
        rules.weight_factor_scale,
        {{ round_down(
            'least(coalesce(eligibility.dividend_yield, 0) * 100, rules.yield_cap_percent)', 'rules.yield_decimals'
        ) }} as counted_yield_percent,
        greatest(rules.liquidity_bands - floor((eligibility.liquidity_rank - 1) / rules.liquidity_band_size), 1)
        / cast(rules.liquidity_bands as double) as liquidity_factor
    from eligibility
    inner join rules on eligibility.index_id = rules.index_id
)

select
    index_id,
    base_date,
    is_month_end,
    basket_number,
    security_id,
    price,
    counted_yield_percent,
    liquidity_factor,
    {{ round_down('counted_yield_percent * liquidity_factor * weight_factor_scale / price') }} as weight_factor
from factors
