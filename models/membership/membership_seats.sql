-- Membership has memory: a review favours the members that the last review, and every event since, have left. This
-- walks each index's steps in order, with its members in an array. A review seats the best `member_count` claims. A
-- standby joins for each member that is replaced, and after a day's loss as many join as restore `min_members`.
{% set no_one = empty_array() %}

{% set seated %}
    {{ array_head(
        array_where('claims', 'claim', 'claim.is_member = array_contains(members_before, claim.security_id)'),
        'member_count'
    ) }}
{% endset %}

{% set stayers %}
    case
        when step_number = 0 then coalesce({{ array_each('seated', 'claim', 'claim.security_id') }}, {{ no_one }})
        when {{ arrays_meet('members_before', 'leavers') }} and successor_id is not null
            then array_append(
                {{ array_without('members_before', 'array_append(leavers, successor_id)') }}, successor_id
            )
        else {{ array_without('members_before', 'leavers') }}
    end
{% endset %}

{% set vacancies %}
    case
        when array_contains(members_before, replaced_id) then 1
        when closes_day and {{ array_length('stayers') }} < least(count_at_open, min_members)
            then min_members - {{ array_length('stayers') }}
        else 0
    end
{% endset %}

with recursive steps as (
    select * from {{ ref('membership_steps') }}
),

openings as (
    {{ opening_members() }}
),

walk as (
    select
        index_id,
        basket_number,
        cast(0 as bigint) as step_number,
        cast(0 as bigint) as count_at_open,
        {{ no_one }} as joiners,
        {{ no_one }} as reasons,
        members
    from openings
    union all
    select
        index_id,
        basket_number,
        step_number,
        count_at_open,
        joiners,
        {{ array_each('seated', 'claim', 'claim.reason') }} as reasons,
        concat(stayers, joiners) as members
    from (
        {% call in_steps([
            ('seated', seated),
            ('stayers', stayers),
            ('joiners', array_head(array_without('standby', 'stayers'), vacancies)),
        ]) %}
            select
                steps.*,
                walk.members as members_before,
                case when steps.opens_day then {{ array_length('walk.members') }} else walk.count_at_open end
                    as count_at_open
            from walk
            inner join steps
                on
                    walk.index_id = steps.index_id
                    and walk.basket_number = steps.previous_basket
                    and walk.step_number = steps.previous_step
        {% endcall %}
    ) as next_step
),

arrivals as (
    select
        index_id,
        basket_number,
        steps.effective_date,
        steps.replaced_id,
        walk.members,
        walk.reasons,
        {{ one_row_each('case when step_number = 0 then walk.members else walk.joiners end') }} as security_id
    from walk
    inner join steps using (index_id, basket_number, step_number)
)

select
    index_id,
    basket_number,
    security_id,
    effective_date,
    replaced_id,
    effective_date is null as is_from_review,
    case
        when effective_date is null then {{ array_item('reasons', 'array_position(members, security_id)') }}
        when replaced_id is null then 'top_up'
        else 'replacement'
    end as reason
from arrivals
