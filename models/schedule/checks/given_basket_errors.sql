-- Official baskets and opening divisors that contradict other rows.
{{ config(materialized='ephemeral') }}

with official as (
    select * from {{ ref('index_official_baskets') }}
),

openings as (
    select * from {{ ref('index_openings') }}
    where coalesce(index_shares, weight) is not null
),

overrides as (
    select * from {{ ref('index_overrides') }}
),

runs as (
    select * from {{ ref('index_runs') }}
    where is_built
),

starts as (
    select * from {{ ref('index_starting_levels') }}
),

closes as (
    select
        index_id,
        close_date,
        is_announcement,
        min(as_of_date) as first_date,
        max(as_of_date) as last_date,
        count(index_shares) > 0 as has_shares
    from official
    group by index_id, close_date, is_announcement
),

opening_closes as (
    select
        index_id,
        opening_date as close_date,
        count(index_shares) > 0 as has_shares
    from openings
    group by index_id, opening_date
),

-- Each holding is here twice if an opening basket and the official one of its close agree on it.
twice_given as (
    select
        index_id,
        close_date,
        official.security_id,
        coalesce(official.index_shares, official.weight) as holding
    from official
    inner join opening_closes using (index_id, close_date)
    where not official.is_announcement
    union all
    select
        openings.index_id,
        closes.close_date,
        openings.security_id,
        coalesce(openings.index_shares, openings.weight) as holding
    from openings
    inner join closes on openings.index_id = closes.index_id and openings.opening_date = closes.close_date
    where not closes.is_announcement
),

differences as (
    select
        index_id,
        close_date,
        security_id
    from twice_given
    group by index_id, close_date, security_id, holding
    having count(*) = 1
)

select
    {{ finding(
        'error', 'inconsistent_official_basket', 'official_baskets',
        'The rows of {index_id} on {first_date} and on {last_date} are both of the close of {close_date}. Keep those of
        one day.',
        index_id='index_id', day='last_date'
    ) }}
from closes
where first_date < last_date

union all
select
    {{ finding(
        'error', 'inconsistent_official_basket', 'official_baskets',
        'The basket of {index_id} on {close_date} differs from its opening basket of that close, first for
        {min(security_id)}. Keep one of the two.',
        index_id='index_id', security_id='min(security_id)', day='close_date'
    ) }}
from differences
group by index_id, close_date

union all
select
    {{ finding(
        'error', 'inconsistent_official_basket', 'official_baskets',
        "{overrides.security_id} is {case when overrides.action = 'include' then 'not ' else '' end}among the members
        announced for {closes.index_id} on {closes.close_date}, but an override would {overrides.action} it. Keep one
        of the two.",
        index_id='closes.index_id', security_id='overrides.security_id', day='closes.close_date'
    ) }}
from closes
inner join overrides on closes.index_id = overrides.index_id and closes.close_date = overrides.base_date
left join official
    on
        closes.index_id = official.index_id
        and closes.close_date = official.close_date
        and overrides.security_id = official.security_id
where closes.is_announcement and (overrides.action = 'include') = (official.security_id is null)

union all
select
    {{ finding(
        'error', 'misplaced_divisor', 'opening_levels',
        'The price row of {runs.index_id} has a divisor, but the index does not start on a basket of index_shares. Give
        those in opening_constituents, or leave the divisor empty.',
        index_id='runs.index_id', day='runs.start_date'
    ) }}
from runs
inner join starts on runs.index_id = starts.index_id
left join opening_closes on runs.index_id = opening_closes.index_id
left join closes on runs.index_id = closes.index_id and runs.start_date = closes.close_date and closes.has_shares
where starts.divisor is not null and not coalesce(opening_closes.has_shares, closes.has_shares, false)
