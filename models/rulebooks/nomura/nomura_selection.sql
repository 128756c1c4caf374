-- Nomura 2.2: the seats go to ① the top 50, ② members down to the 90th, then ③ non-members, each by yield.
-- Fig. 1: in the equally weighted sibling, the review's best-ranked outsider replaces a member whose dividend is cut.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nomura'
),

eligibility as (
    select * from {{ ref('nomura_eligibility') }}
    where is_eligible or is_forced_in
),

maintenance as (
    select * from {{ ref('nomura_maintenance') }}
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
        reasons.reason,
        reasons.priority
    from eligibility
    inner join rules on eligibility.index_id = rules.index_id
    cross join {{ either_standing() }} as standing
    inner join reasons
        on reasons.reason = case
            when eligibility.is_forced_in then 'override_include'
            when eligibility.yield_rank <= rules.top_rank then 'top_yield'
            when standing.is_member and eligibility.yield_rank <= rules.buffer_rank then 'buffer'
            when not standing.is_member then 'next_best_yield'
        end
),

replacement_days as (
    select distinct
        events.index_id,
        events.basket_number,
        events.effective_date
    from ({{ basket_events('maintenance') }}) as events
    where events.event_type = 'replacement'
),

standby as (
    select
        replacement_days.index_id,
        replacement_days.basket_number,
        replacement_days.effective_date,
        eligibility.security_id,
        eligibility.yield_rank
    from replacement_days
    inner join eligibility
        on replacement_days.index_id = eligibility.index_id and replacement_days.basket_number = eligibility.basket_number
    where
        eligibility.is_eligible
        and not exists (
            select 1
            from maintenance
            where
                maintenance.index_id = eligibility.index_id
                and maintenance.security_id = eligibility.security_id
                and maintenance.effective_date > eligibility.base_date
                and maintenance.barred_from <= replacement_days.effective_date
        )
),

seated as (
    {{ fold_members('rules', 'claims', 'maintenance', 'standby') }}
)

select * from seated
