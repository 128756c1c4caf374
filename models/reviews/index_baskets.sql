-- The baskets of each index, in order. Basket 0 is the user's opening basket. The last may be the outlook: a review
-- on the last day of data, which runs through the same models and never takes effect.
-- A basket is maintained from the day after its base date to `maintained_until`. It is held, and earns the index's
-- return, from `held_from` to the same day; before that it is pending.
-- depends_on: {{ ref('run_findings') }}
with runs as (
    select * from {{ ref('index_runs') }}
    where is_built
),

schedule as (
    select * from {{ ref('review_schedule') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

reviews as (
    select
        schedule.index_id,
        'review' as basket_kind,
        schedule.base_date,
        schedule.announcement_date,
        schedule.rebalance_date,
        schedule.effective_date,
        case when schedule.rebalance_date <= runs.start_date then runs.start_date else schedule.effective_date end
            as held_from
    from schedule
    inner join runs on schedule.index_id = runs.index_id
    cross join horizon
    where schedule.base_date between greatest(runs.first_base_date, runs.inputs_date) and horizon.last_date
),

baskets as (
    select
        reviews.*,
        row_number() over (partition by reviews.index_id order by reviews.base_date) as basket_number
    from reviews
    union all
    select
        index_id,
        'opening' as basket_kind,
        start_date as base_date,
        null as announcement_date,
        null as rebalance_date,
        null as effective_date,
        start_date as held_from,
        0 as basket_number
    from runs
    where start_kind = 'opening_basket'
)

select
    baskets.*,
    -- One day past the data, for the next day's opening basket.
    least(
        lead(baskets.rebalance_date) over (partition by baskets.index_id order by baskets.basket_number),
        horizon.next_date
    ) as maintained_until
from baskets
cross join horizon
union all
select
    runs.index_id,
    'outlook' as basket_kind,
    horizon.last_date as base_date,
    null as announcement_date,
    null as rebalance_date,
    null as effective_date,
    null as held_from,
    max(baskets.basket_number) + 1 as basket_number,
    horizon.last_date as maintained_until
from runs
inner join baskets on runs.index_id = baskets.index_id
cross join horizon
where runs.inputs_date <= horizon.last_date
group by runs.index_id, horizon.last_date
having not bool_or(baskets.basket_kind = 'review' and baskets.base_date = horizon.last_date)
