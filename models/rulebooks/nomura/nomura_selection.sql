-- Nomura 2.2: the seats go to ① the top 50, ② members down to the 90th, then ③ non-members, each by yield.
-- This states each claim for a member and for an outsider. membership_seats knows who is which, and fills the seats.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('nomura_eligibility') }}
    where is_eligible or is_forced_in
),

rules as (
    select * from {{ ref('index_rules') }}
),

reasons as (
    select * from {{ ref('decision_reasons') }}
    where rulebook = 'nomura'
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
