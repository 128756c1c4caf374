-- What went wrong, or was stood in for, in building each index.
with runs as (
    select * from {{ ref('index_runs') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

reviews as (
    select * from {{ ref('fct_index_reviews') }}
),

constituents as (
    select * from {{ ref('fct_review_constituents') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

events as (
    select * from {{ ref('fct_index_events') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

overrides as (
    select * from {{ ref('index_overrides') }}
),

weighted_openings as (
    select distinct index_id from {{ ref('index_openings') }}
    where index_shares is null and weight is not null
),

days_with_value as (
    select
        index_id,
        count(case when market_value > 0 and divisor is not null then 1 end) as valued_days,
        min(case when not coalesce(market_value > 0 and divisor is not null, false) then trade_date end) as first_gap,
        max(trade_date) as last_date
    from divisors
    where trade_date <= (select horizon.last_date from horizon)
    group by index_id
),

findings as (
    select
        'review_lacks_inputs' as check_name,
        'warning' as severity,
        index_id,
        null as security_id,
        first_base_date as finding_date,
        'The coming review of ' || index_id || ' lacks ' || lacking_inputs || ', so it is not run.' as message
    from runs
    where is_built and lacking_inputs is not null and first_base_date <= (select horizon.last_date from horizon)

    union all
    select
        'level_rebased' as check_name,
        'warning' as severity,
        index_id,
        null as security_id,
        runs.start_date as finding_date,
        'opening_levels has no ' || starts.return_type || ' level for ' || index_id
        || ', so that one starts at the base value. Only its returns compare with the published ones.' as message
    from {{ ref('index_starting_levels') }} as starts
    inner join runs using (index_id)
    where runs.is_built and runs.starts_off_inception
    qualify not starts.is_given and bool_or(starts.is_given) over (partition by index_id)

    union all
    select
        'seats_unfilled' as check_name,
        'warning' as severity,
        index_id,
        null as security_id,
        base_date as finding_date,
        'The review of ' || index_id || ' on ' || cast(base_date as string) || ' found '
        || cast(selected_count as string) || ' securities for its ' || cast(seat_count as string) || ' seats.'
            as message
    from reviews
    where selected_count < seat_count

    union all
    select distinct
        'cap_not_met' as check_name,
        'warning' as severity,
        index_id,
        null as security_id,
        base_date as finding_date,
        'The review of ' || index_id || ' on ' || cast(base_date as string)
        || ' has too few names for a weight cap to hold, so they weigh the same.' as message
    from constituents
    where not is_cap_met

    union all
    select
        'short_liquidity_window' as check_name,
        'warning' as severity,
        index_id,
        null as security_id,
        dates.base_date as finding_date,
        'The review of ' || index_id || ' on ' || cast(dates.base_date as string)
        || ' has prices for only part of its liquidity window.' as message
    from {{ ref('review_dates') }} as dates
    inner join baskets using (index_id, basket_number)
    where dates.has_short_liquidity_window and baskets.basket_kind = 'review'

    union all
    select
        'override_not_applied' as check_name,
        'warning' as severity,
        index_id,
        security_id,
        base_date as finding_date,
        'The review of ' || index_id || ' on ' || cast(base_date as string) || ' could not include ' || security_id
        || ': it lacks a price or a share count, or no seat was left.' as message
    from overrides
    inner join reviews using (index_id, base_date)
    left join constituents using (index_id, base_date, security_id)
    where overrides.action = 'include' and constituents.target_weight is null

    union all
    select
        'approximate_top_up' as check_name,
        'warning' as severity,
        index_id,
        holdings.security_id,
        holdings.start_date as finding_date,
        holdings.security_id || ' tops up an opening basket of ' || index_id
        || ' that was given as weights, so its weight is approximate. Give index_shares instead.' as message
    from holdings
    inner join weighted_openings using (index_id)
    inner join events using (index_id, security_id)
    where holdings.basket_number = 0 and events.event_type = 'top_up' and events.effective_date = holdings.start_date

    union all
    select
        'not_replaced' as check_name,
        'warning' as severity,
        index_id,
        security_id,
        effective_date as finding_date,
        security_id || ' leaves ' || index_id || ' on ' || cast(effective_date as string)
        || ' with a zero dividend, and no review in the run has a candidate to replace it.' as message
    from events
    where event_type = 'replacement' and action = 'leave' and related_security_id is null

    union all
    select
        'too_few_members' as check_name,
        'warning' as severity,
        index_id,
        null as security_id,
        min(divisors.trade_date) as finding_date,
        index_id || ' has fewer than ' || cast(rules.min_members as string) || ' members on '
        || cast(min(divisors.trade_date) as string) || ', and the data has no ranking that tops it up.' as message
    from divisors
    inner join rules using (index_id)
    where divisors.members < rules.min_members
    group by index_id, rules.min_members

    union all
    select
        'member_without_price' as check_name,
        'error' as severity,
        index_id,
        security_id,
        min(start_date) as finding_date,
        security_id || ' is a member of ' || index_id || ' on ' || cast(min(start_date) as string)
        || ', but prices has no price for it on or before that day.' as message
    from holdings
    where opening_price is null
    group by index_id, security_id

    union all
    select
        'index_without_value' as check_name,
        'error' as severity,
        index_id,
        null as security_id,
        coalesce(days_with_value.first_gap, days_with_value.last_date, runs.start_date) as finding_date,
        index_id || ' has no members, or none with any value, from about '
        || cast(coalesce(days_with_value.first_gap, days_with_value.last_date, runs.start_date) as string)
        || '. Its reviews show why in fct_review_decisions.' as message
    from runs
    left join days_with_value using (index_id)
    cross join horizon
    inner join {{ ref('market_calendar') }} as first_day on runs.start_date = first_day.calendar_date
    inner join {{ ref('market_calendar') }} as last_day on horizon.last_date = last_day.calendar_date
    where runs.is_built and coalesce(days_with_value.valued_days, 0) <= last_day.day_number - first_day.day_number
)

select
    check_name,
    severity,
    cast(null as string) as table_name,
    index_id,
    cast(security_id as string) as security_id,
    cast(finding_date as date) as finding_date,
    message
from findings
