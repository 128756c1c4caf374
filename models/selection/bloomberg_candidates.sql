-- The cuts and rank windows of Bloomberg 2 and 3, as membership_seats needs them to carry the members from review to
-- review. bloomberg_ranks and bloomberg_selection state the rules.
{{ config(materialized='ephemeral') }}

select
    index_id,
    eligibility.basket_number,
    eligibility.security_id,
    case when eligibility.is_forced_in then 1 end as forced_order,
    case
        when eligibility.is_large and eligibility.passes_analysts and eligibility.passes_profit
            then -eligibility.dividend_yield
    end as rank_order,
    case when eligibility.is_large and not eligibility.is_excluded_financial then -eligibility.average_traded_value end
        as shortlist_order,
    case when eligibility.may_fill and not eligibility.is_forced_out then -eligibility.float_cap end as reserve_order,
    case when eligibility.has_other_classes then eligibility.issuer_id end as rival_group,
    -eligibility.average_traded_value as rival_order,
    -coalesce(eligibility.float_cap, -1) as tie_order,
    eligibility.is_forced_out as is_passed_over,
    rules.liquidity_count as shortlist_size,
    rules.top_rank,
    true as is_open_to_members
from {{ ref('bloomberg_eligibility') }} as eligibility
inner join {{ ref('index_rules') }} as rules using (index_id)
where eligibility.is_large or eligibility.may_fill or eligibility.has_other_classes or eligibility.is_forced_in
