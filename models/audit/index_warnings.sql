-- What fell short, or was stood in for, in building each index.
with runs as (
    select * from {{ ref('index_runs') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

starting_levels as (
    select * from {{ ref('index_starting_levels') }}
),

dates as (
    select * from {{ ref('review_dates') }}
),

reviews as (
    select * from {{ ref('index_baskets') }}
    where basket_kind = 'review'
),

weights as (
    select * from {{ ref('basket_weights') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

events as (
    select * from {{ ref('index_changes') }}
    where effective_date <= (select horizon.last_date from {{ ref('market_horizon') }} as horizon)
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

overrides as (
    select * from {{ ref('index_overrides') }}
),

weighted_baskets as (
    select distinct
        index_id,
        basket_number
    from {{ ref('basket_given_members') }}
    where index_shares is null and weight is not null
),

counts as (
    select
        index_id,
        reviews.base_date,
        count(weights.security_id) as selected_count,
        max(rules.seat_count) as seat_count
    from reviews
    inner join rules using (index_id)
    left join weights using (index_id, basket_number)
    where reviews.announced_count is null
    group by index_id, reviews.base_date
),

unrun_reviews as (
    select * from {{ ref('unrun_reviews') }}
)

select
    {{ finding(
        'warning', 'review_lacks_inputs', none,
        'The coming review of {index_id} lacks {lacking_inputs}, so it is not run. Give that, or its basket in
        official_baskets.',
        index_id='index_id', day='base_date'
    ) }}
from unrun_reviews
where not is_past

union all
select
    {{ finding(
        'warning', 'review_not_run', 'official_baskets',
        'The review of {index_id} on {base_date} lacks {lacking_inputs}, so the old basket is held until the official
        one of {next_official_date}. Give the basket of {rebalance_date} to follow the provider exactly.',
        index_id='index_id', day='base_date'
    ) }}
from unrun_reviews
where is_past

union all
select
    {{ finding(
        'warning', 'true_up_before_opening', 'dividends',
        '{count of dividends: count(*)} that went ex by the first day of {index_id}, such as that of
        {min(terms.security_id)}, would be trued up after it. Its total returns lack those true-ups. Start it before
        {min(terms.ex_date)} to have them.',
        index_id='index_id', security_id=only_value('terms.security_id'), day='min(terms.true_up_date)'
    ) }}
from {{ ref('dividend_terms') }} as terms
inner join runs using (index_id)
where
    terms.index_shares is null
    and terms.actual_dps <> terms.ex_date_dps
    and terms.true_up_date > runs.start_date
    and runs.start_kind = 'opening_basket'
group by index_id

union all
select
    {{ finding(
        'warning', 'level_rebased', none,
        'opening_levels has no {return_type} level for {index_id}, so that one starts at the base value. Only its
        returns compare with the published ones.',
        index_id='index_id', day='start_date'
    ) }}
from starting_levels
inner join runs using (index_id)
where
    runs.is_built
    and runs.starts_off_inception
    and not starting_levels.is_given
    and index_id in (
        select given.index_id from starting_levels as given
        where given.is_given
    )

union all
select
    {{ finding(
        'warning', 'seats_unfilled', none,
        'The review of {index_id} on {base_date} found {count of securities: selected_count} for its
        {count of seats: seat_count}.',
        index_id='index_id', day='base_date'
    ) }}
from counts
where selected_count < seat_count

union all
select distinct
    {{ finding(
        'warning', 'cap_not_met', none,
        'The review of {index_id} on {base_date} has too few names for a weight cap to hold, so they weigh the same.',
        index_id='index_id', day='base_date'
    ) }}
from weights
inner join reviews using (index_id, basket_number)
where not weights.is_cap_met

union all
select
    {{ finding(
        'warning', 'short_liquidity_window', none,
        'The review of {index_id} on {base_date} has prices for only part of its liquidity window.',
        index_id='index_id', day='base_date'
    ) }}
from dates
inner join reviews using (index_id, base_date)
where dates.has_short_liquidity_window and not dates.is_month_end

union all
select
    {{ finding(
        'warning', 'override_not_applied', none,
        'The review of {index_id} on {base_date} could not include {security_id}: it lacks a price or a share count, or
        no seat was left.',
        index_id='index_id', security_id='security_id', day='base_date'
    ) }}
from overrides
inner join reviews using (index_id, base_date)
left join weights using (index_id, basket_number, security_id)
where overrides.action = 'include' and weights.target_weight is null

union all
select
    {{ finding(
        'warning', 'approximate_top_up', none,
        '{security_id} tops up a basket of {index_id} that was given as weights, so its weight is approximate.
        Give index_shares instead.',
        index_id='index_id', security_id='security_id', day='start_date'
    ) }}
from holdings
inner join weighted_baskets using (index_id, basket_number)
inner join events using (index_id, security_id)
where events.event_type = 'top_up' and events.effective_date = holdings.start_date

union all
select
    {{ finding(
        'warning', 'not_replaced', none,
        '{security_id} leaves {index_id} on {effective_date} with a zero dividend, and no review in the run has a
        candidate to replace it.',
        index_id='index_id', security_id='security_id', day='effective_date'
    ) }}
from events
where event_type = 'replacement' and shares_after is null and related_security_id is null

union all
select
    {{ finding(
        'warning', 'too_few_members', none,
        '{index_id} has fewer than {min_members} members on {min(trade_date)}, and the data has no ranking that tops it
        up.',
        index_id='index_id', day='min(trade_date)'
    ) }}
from divisors
inner join rules using (index_id)
where divisors.members < rules.min_members
group by index_id, rules.min_members
