-- Nomura 3.3: weights follow average total dividends, capped at 5%, and become shares of a ¥1trn basket at the base
-- date's prices.
with selection as (
    select * from {{ ref('membership_seats') }}
    where is_from_review
),

eligibility as (
    select * from {{ ref('nomura_eligibility') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

members as (
    select
        index_id,
        basket_number,
        security_id,
        eligibility.price,
        eligibility.average_total_dividend,
        rules.basket_value,
        rules.weight_cap as cap,
        case when rules.equal_weights then 1 else eligibility.average_total_dividend end as size
    from selection
    inner join eligibility using (index_id, basket_number, security_id)
    inner join rules using (index_id)
),

capped as (
    {{ cap_weights('members', ['index_id', 'basket_number']) }}
)

select
    index_id,
    basket_number,
    security_id,
    members.price,
    members.average_total_dividend,
    capped.uncapped_weight,
    members.cap as weight_cap,
    capped.is_capped,
    capped.is_cap_met,
    capped.weight as target_weight,
    capped.weight * members.basket_value / members.price as index_shares
from members
inner join capped using (index_id, basket_number, security_id)
