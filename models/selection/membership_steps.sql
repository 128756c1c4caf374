-- The events that could change the members of an index with a buffer, numbered within each basket for membership_seats
-- to walk. Each step has who would leave, who would succeed them, and the standby list from which seats are refilled.
with rules as (
    select * from {{ ref('index_rules') }}
    where buffer_rank is not null
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

events as (
    select * from {{ ref('basket_events') }}
    where index_id in (select rules.index_id from rules)
),

standby as (
    select * from {{ ref('index_standby') }}
),

outsiders as (
    select distinct
        index_id,
        security_id
    from standby
),

-- Most of the market's events cannot touch a member, and need no step.
possible_members as (
    select
        index_id,
        basket_number,
        {{ one_row_each('concat(forced, ranked, reserves)') }} as security_id
    from {{ ref('membership_reviews') }}
    union
    select
        index_id,
        basket_number,
        security_id
    from {{ ref('basket_given_members') }}
    union
    select
        index_id,
        basket_number,
        successor_id as security_id
    from events
    union
    select
        index_id,
        baskets.basket_number,
        outsiders.security_id
    from baskets
    inner join outsiders using (index_id)
),

-- A day's plain removals are one step.
event_steps as (
    select
        index_id,
        basket_number,
        events.effective_date,
        row_number() over (
            partition by index_id, basket_number
            order by events.effective_date, events.order_in_day, events.links_before, min(security_id)
        ) as step_number,
        max(case when events.event_type = 'replacement' then security_id end) as replaced_id,
        max(case when events.successor_joins <> 'if_member' then events.successor_id end) as successor_id,
        {{ collect_in_order('security_id', 'security_id') }} as leavers
    from events
    inner join possible_members using (index_id, basket_number, security_id)
    group by
        index_id, basket_number, events.effective_date, events.order_in_day, events.links_before,
        case when events.order_in_day <> {{ order_in_day('removal') }} then security_id end
),

-- A replacement comes from its review's ranking, and a top-up from that of the last month-end.
days as (
    select
        event_steps.*,
        coalesce(rules.min_members, 0) as min_members,
        event_steps.step_number = min(event_steps.step_number) over same_day as opens_day,
        event_steps.step_number = max(event_steps.step_number) over same_day as closes_day,
        case
            when event_steps.replaced_id is not null and not baskets.is_given then last_day(baskets.base_date)
            when rules.min_members > 0 then last_day({{ add_months('event_steps.effective_date', -1) }})
        end as ranking_month
    from event_steps
    inner join rules using (index_id)
    inner join baskets using (index_id, basket_number)
    window same_day as (partition by index_id, basket_number, event_steps.effective_date)
),

standby_lists as (
    select
        index_id,
        days.basket_number,
        days.step_number,
        {{ collect_in_order('standby.security_id', 'standby.yield_rank') }} as standby
    from days
    inner join standby using (index_id, ranking_month)
    where coalesce(days.effective_date < standby.barred_from, true)
    group by index_id, days.basket_number, days.step_number
)

select
    days.*,
    coalesce(standby_lists.standby, {{ empty_array() }}) as standby
from days
left join standby_lists using (index_id, basket_number, step_number)
