-- Nikkei 3(3): the seats go to ① the top 25, ② members in the top 100, then ③ non-members, each by yield.
-- Nikkei 3(5): before the buffer began, they go by yield alone.
-- Nikkei 3(4): below 45 members, the best-ranked outsiders of the last month-end join.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nikkei'
),

eligibility as (
    select * from {{ ref('nikkei_eligibility') }}
),

maintenance as (
    select * from {{ ref('nikkei_maintenance') }}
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
        reasons.reason,
        reasons.priority
    from eligibility
    inner join rules on eligibility.index_id = rules.index_id
    cross join {{ either_standing() }} as standing
    inner join reasons
        on reasons.reason = case
            when eligibility.is_forced_in then 'override_include'
            when not eligibility.is_eligible then null
            when not eligibility.has_current_rules then 'plain_top_yield'
            when eligibility.yield_rank <= rules.top_rank then 'top_yield'
            when standing.is_member and eligibility.yield_rank <= rules.buffer_rank then 'buffer'
            when not standing.is_member then 'next_best_yield'
        end
    where not eligibility.is_month_end
),

-- Only a security that the index has had in view can be a member.
relevant_events as (
    select maintenance.*
    from maintenance
    where
        maintenance.security_id in (select eligibility.security_id from eligibility)
        or maintenance.security_id in (select successions.successor_id from maintenance as successions)
        or maintenance.security_id in (select openings.security_id from {{ ref('index_openings') }} as openings)
),

event_days as (
    select distinct
        events.index_id,
        events.basket_number,
        events.effective_date
    from ({{ basket_events('relevant_events') }}) as events
),

standby as (
    select
        event_days.index_id,
        event_days.basket_number,
        event_days.effective_date,
        eligibility.security_id,
        eligibility.yield_rank
    from event_days
    inner join eligibility
        on
            event_days.index_id = eligibility.index_id
            and last_day({{ add_months('event_days.effective_date', -1) }}) = last_day(eligibility.base_date)
    where
        eligibility.is_month_end
        and eligibility.is_eligible
        and not exists (
            select 1
            from relevant_events
            where
                relevant_events.index_id = eligibility.index_id
                and relevant_events.security_id = eligibility.security_id
                and relevant_events.effective_date > eligibility.base_date
                and relevant_events.barred_from <= event_days.effective_date
        )
),

seated as (
    {{ fold_members('rules', 'claims', 'relevant_events', 'standby') }}
)

select * from seated
