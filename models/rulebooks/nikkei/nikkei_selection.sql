-- Nikkei 3(3): the seats go to ① the top 25, ② members in the top 100, then ③ non-members, each by yield.
-- Nikkei 3(5): before the buffer began, they go by yield alone.
-- This states each claim for a member and for an outsider. membership_seats knows who is which, and fills the seats.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('nikkei_eligibility') }}
    where not is_month_end
),

rules as (
    select * from {{ ref('index_rules') }}
),

reasons as (
    select * from {{ ref('decision_reasons') }}
    where rulebook = 'nikkei'
),

claims as (
    select
        eligibility.index_id,
        eligibility.basket_number,
        eligibility.security_id,
        eligibility.yield_rank,
        standing.is_member,
        case
            when eligibility.is_forced_in then 'override_include'
            when not eligibility.is_eligible then null
            when not eligibility.has_current_rules then 'plain_top_yield'
            when eligibility.yield_rank <= rules.top_rank then 'top_yield'
            when standing.is_member and eligibility.yield_rank <= rules.buffer_rank then 'buffer'
            when not standing.is_member then 'next_best_yield'
        end as reason
    from eligibility
    inner join rules on eligibility.index_id = rules.index_id
    cross join {{ either_standing() }} as standing
)

select
    claims.*,
    reasons.priority
from claims
inner join reasons on claims.reason = reasons.reason
