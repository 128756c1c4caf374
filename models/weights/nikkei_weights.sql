-- Nikkei 4(4)③: a weight above 5% is brought down by cutting its weight factor, to the largest whole number that
-- leaves no weight above the cap. The others stay as they are.
with selection as (
    select * from {{ ref('nikkei_selection') }}
),

weight_factors as (
    select * from {{ ref('nikkei_weight_factors') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

members as (
    select
        weight_factors.*,
        weight_factors.weight_factor as uncapped_shares,
        rules.weight_cap as cap
    from selection
    inner join weight_factors using (index_id, basket_number, security_id)
    inner join rules using (index_id)
),

capped as (
    {{ cap_whole_shares('members', ['index_id', 'basket_number']) }}
)

select
    index_id,
    basket_number,
    security_id,
    members.price,
    members.counted_yield_percent,
    members.liquidity_factor,
    capped.uncapped_weight,
    members.cap as weight_cap,
    capped.shares < members.weight_factor as is_capped,
    capped.is_cap_met,
    capped.shares * members.price
    / nullif({{ exact_sum('capped.shares * members.price', 'over (partition by index_id, basket_number)') }}, 0)
        as target_weight,
    capped.shares as index_shares
from members
inner join capped using (index_id, basket_number, security_id)
