-- The rank windows of Nomura 2.2, as membership_seats needs them to carry the members from review to review.
-- nomura_selection states the rule.
{{ config(materialized='ephemeral') }}

select
    index_id,
    eligibility.basket_number,
    eligibility.security_id,
    case when eligibility.is_forced_in then coalesce(eligibility.yield_rank, 999999) end as forced_order,
    eligibility.yield_rank as rank_order,
    not eligibility.is_eligible and not eligibility.is_forced_in as is_passed_over,
    rules.top_rank,
    false as is_open_to_members
from {{ ref('nomura_eligibility') }} as eligibility
inner join {{ ref('index_rules') }} as rules using (index_id)
where eligibility.yield_rank is not null or eligibility.is_forced_in
