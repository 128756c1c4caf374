-- Nomura 3.3: weights follow average total dividends, capped at 5%, and become shares of a ¥1trn basket at the base
-- date's prices.
with selection as (
    select * from {{ ref('nomura_selection') }}
),

eligibility as (
    select * from {{ ref('nomura_eligibility') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

members as (
    select
        index_id,
        basket_number,
        security_id,
        eligibility.price,
        case when not rules.equal_weights then eligibility.average_total_dividend end as average_total_dividend,
        -- Footnote 4 may still change the members until the eve of the announcement.
        baskets.announcement_date > horizon.next_date as is_provisional,
        rules.basket_value,
        rules.weight_cap as cap,
        case when rules.equal_weights then 1 else eligibility.average_total_dividend end as size
    from selection
    inner join eligibility using (index_id, basket_number, security_id)
    inner join baskets using (index_id, basket_number)
    inner join rules using (index_id)
    cross join horizon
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
    members.is_provisional,
    capped.uncapped_weight,
    members.cap as weight_cap,
    capped.is_capped,
    capped.is_cap_met,
    capped.weight as target_weight,
    capped.weight * members.basket_value / members.price as index_shares
from members
inner join capped using (index_id, basket_number, security_id)
