-- The reviews and events of the Nikkei and Nomura indices, as steps for membership_seats to walk. Step 0 of a basket is
-- its review. It follows the last step of the basket before that falls by the base date, and that basket's later steps
-- go on beside it until the swap.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook in ('nikkei', 'nomura')
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

events as (
    select * from {{ ref('basket_events') }}
    where index_id in (select rules.index_id from rules)
),

openings as (
    select * from {{ ref('basket_given_members') }}
),

claims as (
    select * from {{ ref('nikkei_selection') }}
    union all
    select * from {{ ref('nomura_selection') }}
),

standby as (
    select * from {{ ref('nikkei_standby') }}
    union all
    select * from {{ ref('nomura_standby') }}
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
        security_id
    from claims
    union
    select
        index_id,
        basket_number,
        security_id
    from openings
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
            order by events.effective_date, events.phase, events.links_before, min(security_id)
        ) as step_number,
        max(case when events.event_type = 'replacement' then security_id end) as replaced_id,
        max(events.successor_id) as successor_id,
        {{ collect_in_order('security_id', 'security_id') }} as leavers
    from events
    inner join possible_members using (index_id, basket_number, security_id)
    group by
        index_id, basket_number, events.effective_date, events.phase, events.links_before,
        case when events.phase <> {{ phase('removal') }} then security_id end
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
),

claim_lists as (
    select
        index_id,
        basket_number,
        {{ collect_in_order(
            record({'security_id': 'security_id', 'is_member': 'is_member', 'reason': 'reason'}),
            'priority, coalesce(yield_rank, 999999), security_id'
        ) }} as claims
    from claims
    group by index_id, basket_number
),

reviews as (
    select
        baskets.index_id,
        baskets.basket_number,
        baskets.incumbent_basket,
        baskets.announced_count,
        coalesce(max(earlier.step_number), 0) as previous_step
    from baskets
    left join event_steps as earlier
        on
            baskets.index_id = earlier.index_id
            and baskets.incumbent_basket = earlier.basket_number
            and baskets.base_date >= earlier.effective_date
    where not baskets.is_given
    group by baskets.index_id, baskets.basket_number, baskets.incumbent_basket, baskets.announced_count
)

select
    index_id,
    basket_number,
    0 as step_number,
    reviews.incumbent_basket as previous_basket,
    reviews.previous_step,
    claim_lists.claims,
    coalesce(reviews.announced_count, rules.member_count) as member_count,
    null as effective_date,
    true as opens_day,
    false as closes_day,
    0 as min_members,
    {{ empty_array() }} as leavers,
    null as successor_id,
    null as replaced_id,
    {{ empty_array() }} as standby
from reviews
inner join rules using (index_id)
left join claim_lists using (index_id, basket_number)
union all
select
    index_id,
    basket_number,
    step_number,
    basket_number as previous_basket,
    step_number - 1 as previous_step,
    null as claims,
    0 as member_count,
    days.effective_date,
    days.opens_day,
    days.closes_day,
    days.min_members,
    days.leavers,
    days.successor_id,
    days.replaced_id,
    coalesce(standby_lists.standby, {{ empty_array() }}) as standby
from days
left join standby_lists using (index_id, basket_number, step_number)
