-- Bloomberg 3: equal weights, which become shares at the selection date's close.
with selection as (
    select * from {{ ref('bloomberg_selection') }}
),

eligibility as (
    select * from {{ ref('bloomberg_eligibility') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

members as (
    select
        index_id,
        basket_number,
        security_id,
        1 / cast(count(*) over (partition by index_id, basket_number) as double) as target_weight
    from selection
)

select
    index_id,
    basket_number,
    security_id,
    eligibility.price,
    members.target_weight as uncapped_weight,
    cast(null as double) as weight_cap,
    false as is_capped,
    true as is_cap_met,
    members.target_weight,
    members.target_weight * rules.basket_value / eligibility.price as index_shares
from members
inner join eligibility using (index_id, basket_number, security_id)
inner join rules using (index_id)
