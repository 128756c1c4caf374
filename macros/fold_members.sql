{#
    Membership has memory: a review favours the members that the last review and every event since have left. This
    walks each index's reviews and events in order, with its members in an array. A review branches off the basket
    before it at the base date, and that basket goes on being maintained until it is swapped.

    claims       (index_id, basket_number, security_id, is_member, reason, priority, yield_rank): the claim to a seat
                 that a security has if it is a member, and the one it has if not. The best `member_count` win.
    maintenance  the rulebook's maintenance model.
    standby      (index_id, basket_number, effective_date, security_id, yield_rank): who may join on a day with events.
                 One joins for each `replacement`. After a day's loss, as many join as restore `min_members`.

    The result has a row for each seat won at a review, and one with an `effective_date` for each standby that joins.
#}
{% macro fold_members(rules, claims, maintenance, standby) %}
    {%- set no_one = haito.empty_array() %}
    with recursive events as (
        {{ haito.basket_events(maintenance) }}
    ),

    openings as (
        select index_id, security_id from {{ ref('index_openings') }}
    ),

    -- Most of the market's events cannot touch a member, and need no step.
    possible_members as (
        select index_id, basket_number, security_id from {{ claims }}
        union
        select index_id, basket_number, security_id from {{ standby }}
        union
        select index_id, basket_number, successor_id as security_id from events
        union
        select index_id, 0 as basket_number, security_id from openings
    ),

    event_groups as (
        select
            index_id,
            basket_number,
            effective_date,
            row_number() over (
                partition by index_id, basket_number order by effective_date, phase, links_before, min(security_id)
            ) as step_number,
            max(case when event_type = 'replacement' then security_id end) as replaced_id,
            max(successor_id) as successor_id,
            {{ haito.collect_in_order('security_id', 'security_id') }} as leavers
        from events
        inner join possible_members using (index_id, basket_number, security_id)
        group by index_id, basket_number, effective_date, phase, links_before, case when phase <> 2 then security_id end
    ),

    standby_lists as (
        select
            index_id, basket_number, effective_date,
            {{ haito.collect_in_order('security_id', 'yield_rank') }} as standby
        from {{ standby }}
        group by index_id, basket_number, effective_date
    ),

    claim_lists as (
        select
            index_id,
            basket_number,
            {{ haito.collect_in_order(
                haito.record({'security_id': 'security_id', 'is_member': 'is_member'}),
                'priority, coalesce(yield_rank, 999999), security_id'
            ) }} as claims
        from {{ claims }}
        group by index_id, basket_number
    ),

    reviews as (
        select baskets.index_id, baskets.basket_number, coalesce(max(earlier.step_number), 0) as previous_step
        from {{ ref('index_baskets') }} as baskets
        left join event_groups as earlier
            on baskets.index_id = earlier.index_id
            and baskets.basket_number - 1 = earlier.basket_number
            and baskets.base_date >= earlier.effective_date
        where baskets.basket_number > 0
        group by baskets.index_id, baskets.basket_number
    ),

    steps as (
        select
            index_id, basket_number, 0 as step_number,
            basket_number - 1 as previous_basket, reviews.previous_step,
            cast(null as date) as effective_date, true as opens_day, false as closes_day,
            claim_lists.claims, rules.member_count, 0 as min_members,
            {{ no_one }} as leavers, cast(null as string) as successor_id, cast(null as string) as replaced_id,
            {{ no_one }} as standby
        from reviews
        inner join {{ rules }} as rules using (index_id)
        left join claim_lists using (index_id, basket_number)
        union all
        select
            index_id, basket_number, event_groups.step_number,
            basket_number as previous_basket, event_groups.step_number - 1 as previous_step,
            effective_date,
            event_groups.step_number = min(event_groups.step_number) over same_day as opens_day,
            event_groups.step_number = max(event_groups.step_number) over same_day as closes_day,
            null as claims, rules.member_count, coalesce(rules.min_members, 0) as min_members,
            event_groups.leavers, event_groups.successor_id, event_groups.replaced_id,
            coalesce(standby_lists.standby, {{ no_one }}) as standby
        from event_groups
        inner join {{ rules }} as rules using (index_id)
        left join standby_lists using (index_id, basket_number, effective_date)
        window same_day as (partition by index_id, basket_number, effective_date)
    ),

    opening_lists as (
        select index_id, {{ haito.collect_in_order('security_id', 'security_id') }} as members
        from openings
        group by index_id
    ),

    walk as (
        select
            index_id,
            cast(0 as bigint) as basket_number,
            cast(0 as bigint) as step_number,
            cast(null as date) as effective_date,
            cast(null as string) as replaced_id,
            cast(0 as bigint) as count_at_open,
            {{ no_one }} as members_before,
            {{ no_one }} as joiners,
            coalesce(opening_lists.members, {{ no_one }}) as members
        from {{ rules }} as rules
        left join opening_lists using (index_id)
        union all
        select
            index_id, basket_number, step_number, effective_date, replaced_id, count_at_open, members_before, joiners,
            concat(stayers, joiners) as members
        from (
            select
                *,
                {{ haito.array_head(
                    haito.array_without('standby', 'stayers'),
                    'case when array_contains(members_before, replaced_id) then 1'
                        ~ ' when closes_day and ' ~ haito.array_length('stayers') ~ ' < least(count_at_open, min_members)'
                        ~ ' then min_members - ' ~ haito.array_length('stayers') ~ ' else 0 end'
                ) }} as joiners
            from (
                {%- set remaining = haito.array_without('walk.members', 'steps.leavers') %}
                {%- set valid_claims = haito.array_where(
                    'steps.claims', 'claim', 'claim.is_member = array_contains(walk.members, claim.security_id)'
                ) %}
                select
                    steps.*,
                    walk.members as members_before,
                    case when steps.opens_day then {{ haito.array_length('walk.members') }} else walk.count_at_open end
                        as count_at_open,
                    case
                        when steps.step_number = 0
                            then coalesce({{ haito.array_head(
                                haito.array_each(valid_claims, 'claim', 'claim.security_id'), 'steps.member_count'
                            ) }}, {{ no_one }})
                        when
                            {{ haito.arrays_meet('walk.members', 'steps.leavers') }}
                            and steps.successor_id is not null
                            and not array_contains(walk.members, steps.successor_id)
                            then array_append({{ remaining }}, steps.successor_id)
                        else {{ remaining }}
                    end as stayers
                from walk
                inner join steps
                    on walk.index_id = steps.index_id
                    and walk.basket_number = steps.previous_basket
                    and walk.step_number = steps.previous_step
            ) as after_leavers
        ) as after_joiners
    ),

    seats as (
        select index_id, basket_number, members_before, {{ haito.one_row_each('members') }} as security_id
        from walk
        where step_number = 0
    )

    select
        seats.index_id, seats.basket_number, seats.security_id, claims.reason,
        cast(null as date) as effective_date, cast(null as string) as replaced_id
    from seats
    inner join {{ claims }} as claims
        on seats.index_id = claims.index_id
        and seats.basket_number = claims.basket_number
        and seats.security_id = claims.security_id
        and array_contains(seats.members_before, seats.security_id) = claims.is_member
    union all
    select
        index_id, basket_number, {{ haito.one_row_each('joiners') }} as security_id,
        case when replaced_id is null then 'top_up' else 'replacement' end as reason,
        effective_date, replaced_id
    from walk
{% endmacro %}


{# Two rows, to state a claim once for a member and once for an outsider. #}
{% macro either_standing() -%}
    (select true as is_member union all select false as is_member)
{%- endmacro %}
