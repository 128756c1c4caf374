-- Securities that a review should rank, but lacks the data to.
with forecasts as (
    select * from {{ ref('missing_forecasts') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

reviews as (
    select * from {{ ref('review_dates') }}
    where not is_month_end
),

snapshots as (
    select * from {{ ref('review_snapshots') }}
),

needs as (
    select * from {{ ref('review_inputs') }}
    where input_name = 'shares'
),

review_snapshots as (
    select distinct
        snapshot_id,
        views_all_listed,
        rulebook in (select needs.rulebook from needs) as needs_shares,
        base_date
    from reviews
),

candidates as (
    select
        review_snapshots.needs_shares,
        review_snapshots.base_date,
        snapshots.*
    from snapshots
    inner join review_snapshots on snapshots.snapshot_id = review_snapshots.snapshot_id
    where
        snapshots.parent_id is not null
        or (review_snapshots.views_all_listed and snapshots.security_type = 'common')
),

snapshot_counts as (
    select
        snapshot_id,
        count(*) as candidate_count,
        count(price) as priced_count,
        count(case when needs_shares then shares_outstanding else 1 end) as sized_count,
        count(annual_dps) as forecast_count
    from candidates
    group by snapshot_id
),

review_counts as (
    select
        reviews.index_id,
        reviews.base_date,
        snapshot_counts.*,
        greatest(rules.size_count, rules.liquidity_count) as screen_count,
        least(snapshot_counts.priced_count, snapshot_counts.sized_count) as rankable_count,
        case least(snapshot_counts.priced_count, snapshot_counts.sized_count, snapshot_counts.forecast_count)
            when snapshot_counts.priced_count then 'prices'
            when snapshot_counts.sized_count then 'shares'
            else 'dividend_forecasts'
        end as thinnest_table,
        least(snapshot_counts.priced_count, snapshot_counts.sized_count, snapshot_counts.forecast_count)
            as covered_count
    from reviews
    inner join snapshot_counts on reviews.snapshot_id = snapshot_counts.snapshot_id
    inner join rules on reviews.index_id = rules.index_id
),

lapsed_forecasts as (
    select distinct
        security_id,
        candidates.base_date,
        forecasts.fiscal_period_end,
        forecasts.cause
    from candidates
    inner join forecasts using (snapshot_id, security_id)
    where candidates.price is not null and forecasts.cause <> 'never_forecast'
)

select
    {{ finding(
        'warning', 'universe_too_small', 'securities',
        '{index_id} can rank {count of stocks: min_by(rankable_count, base_date)} on {min(base_date)}, fewer than the
        {number: screen_count} that a screen keeps, so it cuts nothing. Load prices and shares for the whole market.',
        index_id='index_id', day='min(base_date)'
    ) }}
from review_counts
where rankable_count < screen_count
group by index_id, screen_count

union all
select
    {{ finding(
        'warning', 'universe_incomplete', '{thinnest_table}',
        'On {count of base dates: count(*)} of {index_id}, over a tenth of the universe is missing from
        {thinnest_table}. On {min(base_date)} it covers {number: min_by(covered_count, base_date)} of
        {number: min_by(candidate_count, base_date)}. The rest cannot be ranked: load their rows.',
        index_id='index_id', day='min(base_date)'
    ) }}
from review_counts
where covered_count < 0.9 * candidate_count
group by index_id, thinnest_table

union all
select
    {{ finding(
        'warning', 'parent_member_unpriced', 'prices',
        '{security_id} is in {min(parent_id)} but has no price at {count of base dates: count(distinct base_date)} from
        {min(base_date)}, so it is not ranked. Load its prices or, if it was delisted, end its spell.',
        security_id='security_id', day='min(base_date)'
    ) }}
from candidates
where parent_id is not null and price is null
group by security_id

union all
select
    {{ finding(
        'warning', 'expired_forecast', 'dividend_forecasts',
        "{security_id} has no forecast at {count of base dates: count(*)} from {min(base_date)}, as the one for
        {min_by(fiscal_period_end, base_date)} {case when min_by(cause, base_date) = 'expired' then 'has expired'
        else 'was withdrawn' end}. Add the next, with a dps of 0 if it pays nothing.",
        security_id='security_id', day='min(base_date)'
    ) }}
from lapsed_forecasts
group by security_id
