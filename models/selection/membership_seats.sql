-- A solver. Membership has memory: a review favours the members that the last review, and every event since, have left.
-- This walks each index's reviews and events in order, with its members in an array, and keeps what cannot be known
-- otherwise: each review's incumbents, and who joins from standby. The rulebooks' selections work from those
-- incumbents, and the tests incumbents_are_the_last_selection and standby_joins_by_rank check both in every build.
{% set no_one = empty_array() %}

with recursive reviews as (
    select * from {{ ref('membership_reviews') }}
),

events as (
    select * from {{ ref('membership_steps') }}
),

-- Every index has a basket 0, though it may be empty.
given as (
    select
        index_id,
        basket_number,
        security_id
    from {{ ref('basket_given_members') }}
    where not is_announcement
    union all
    select distinct
        index_id,
        0 as basket_number,
        null as security_id
    from reviews
),

-- A review is step 0 of its basket. It follows the last step, by its base date, of the basket that has its incumbents.
steps as (
    select
        reviews.index_id,
        reviews.basket_number,
        0 as step_number,
        reviews.incumbent_basket as previous_basket,
        coalesce(max(events.step_number), 0) as previous_step
    from reviews
    left join events
        on
            reviews.index_id = events.index_id
            and reviews.incumbent_basket = events.basket_number
            and reviews.base_date >= events.effective_date
    group by reviews.index_id, reviews.basket_number, reviews.incumbent_basket
    union all
    select
        index_id,
        basket_number,
        step_number,
        basket_number as previous_basket,
        step_number - 1 as previous_step
    from events
),

first_steps as (
    select
        reviews.*,
        0 as step_number
    from reviews
),

terms as (
    select *  -- noqa: RF02
    from steps
    left join events using (index_id, basket_number, step_number)
    left join first_steps using (index_id, basket_number, step_number)
),

-- A recursive step may have no CTE, so it reads from the innermost query outwards.
walk as (
    select
        index_id,
        basket_number,
        cast(0 as bigint) as step_number,
        cast(0 as bigint) as count_at_open,
        {{ no_one }} as found,
        coalesce({{ collect_in_order('security_id', 'security_id', 'security_id is not null') }}, {{ no_one }})
            as members
    from given
    group by index_id, basket_number
    union all
    select
        index_id,
        basket_number,
        step_number,
        count_at_open,
        case when step_number = 0 then held else joiners end as found,
        case
            when step_number = 0 then {{ array_head(array_first_of_each('queue'), 'seats') }}
            else concat(stayers, joiners)
        end as members
    from (
        select
            *,
            -- No one is in the queue more than five times.
            {{ array_head(array_without('windows', 'passed_over'), '5 * seats') }} as queue,
            {{ array_head(array_without('standby', 'stayers'), 'vacancies') }} as joiners
        from (
            select
                *,
                concat(
                    forced,
                    {{ array_head('standing', 'top_rank') }},
                    {{ array_within(array_head('standing', 'buffer_rank'), 'held') }},
                    case when is_open_to_members then standing else {{ array_without('standing', 'held') }} end,
                    {{ array_without('reserves', 'outvoted') }}
                ) as windows,
                case
                    when array_contains(held, replaced_id) then 1
                    when closes_day and {{ array_length('stayers') }} < least(count_at_open, min_members)
                        then min_members - {{ array_length('stayers') }}
                    else 0
                end as vacancies
            from (
                select
                    *,
                    case when shortlist_size is null then ranked else {{ array_within('ranked', 'shortlisted') }} end
                        as standing,
                    case when is_succeeded then array_append(remaining, successor_id) else remaining end as stayers
                from (
                    select
                        *,
                        {{ array_head(array_without('shortlist', 'outvoted'), 'shortlist_size') }} as shortlisted,
                        case
                            when is_succeeded then {{ array_without('held', 'array_append(leavers, successor_id)') }}
                            else {{ array_without('held', 'leavers') }}
                        end as remaining
                    from (
                        select
                            terms.*,
                            walk.members as held,
                            case
                                when terms.opens_day then {{ array_length('walk.members') }} else walk.count_at_open
                            end as count_at_open,
                            coalesce({{ all_but_one_of_each('terms.rivals', 'walk.members') }}, {{ no_one }})
                                as outvoted,
                            terms.successor_id is not null and {{ arrays_meet('walk.members', 'terms.leavers') }}
                                as is_succeeded
                        from walk
                        inner join terms
                            on
                                walk.index_id = terms.index_id
                                and walk.basket_number = terms.previous_basket
                                and walk.step_number = terms.previous_step
                    ) as opened
                ) as after_rivals
            ) as after_shortlist
        ) as after_windows
    ) as next_step
)

select
    index_id,
    basket_number,
    terms.effective_date,
    terms.replaced_id,
    case
        when step_number = 0 then 'incumbent'
        when terms.replaced_id is null then 'top_up'
        else 'replacement'
    end as reason,
    {{ one_row_each('walk.found') }} as security_id
from walk
inner join terms using (index_id, basket_number, step_number)
