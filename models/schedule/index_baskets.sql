-- The baskets of each index, in the order of their swaps. Basket 0 is an opening basket. The last may be the outlook:
-- the coming review on the last day's data, which runs through the same models and never takes effect. Its `base_date`
-- is that day, and its `cutoff_date` the coming review's base date.
-- A basket's shares are those of the close of its base date, and it is maintained from the day after to
-- `maintained_until`. It is held, and earns the index's return, from `held_from`; before that it is pending.
-- depends_on: {{ ref('run_findings') }}
with runs as (
    select * from {{ ref('index_runs') }}
    where is_built
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

reviews as (
    select reviews.*
    from {{ ref('review_plans') }} as reviews
    inner join runs on reviews.index_id = runs.index_id
    inner join horizon on reviews.base_date between runs.first_base_date and horizon.last_date
),

official as (
    select distinct
        index_id,
        close_date as rebalance_date
    from {{ ref('index_official_baskets') }}
    where not is_announcement
),

ready as (
    select
        index_id,
        max(coalesce(readiness.first_date, date '9999-12-31')) as inputs_date
    from {{ ref('review_readiness') }} as readiness
    group by index_id
),

coming as (
    select
        scheduled.index_id,
        min(scheduled.base_date) as base_date
    from {{ ref('review_plans') }} as scheduled
    inner join horizon on scheduled.base_date >= horizon.last_date
    group by scheduled.index_id
),

baskets as (
    select
        index_id,
        'opening' as basket_kind,
        case when starts_on_official_basket then 'official_basket' else 'opening_basket' end as basket_source,
        start_date as base_date,
        null as review_date,
        null as announcement_date,
        null as rebalance_date,
        null as effective_date,
        null as announced_count
    from runs
    where start_kind = 'opening_basket'
    union all
    select
        index_id,
        'review' as basket_kind,
        case when announced_count is null then 'review' else 'announced_members' end as basket_source,
        base_date,
        base_date as review_date,
        announcement_date,
        rebalance_date,
        effective_date,
        announced_count
    from reviews
    where outcome = 'run'
    union all
    select
        index_id,
        'official' as basket_kind,
        'official_basket' as basket_source,
        rebalance_date as base_date,
        reviews.base_date as review_date,
        reviews.announcement_date,
        rebalance_date,
        calendar.next_trading_date as effective_date,
        null as announced_count
    from official
    inner join runs using (index_id)
    left join reviews using (index_id, rebalance_date)
    inner join calendar on rebalance_date = calendar.calendar_date
    inner join horizon on rebalance_date > runs.start_date and rebalance_date <= horizon.last_date
    union all
    select
        index_id,
        'outlook' as basket_kind,
        'review' as basket_source,
        horizon.last_date as base_date,
        null as review_date,
        null as announcement_date,
        null as rebalance_date,
        null as effective_date,
        null as announced_count
    from runs
    inner join ready using (index_id)
    inner join horizon on ready.inputs_date <= horizon.last_date
    where not exists (
        select 1
        from reviews
        where reviews.index_id = runs.index_id and reviews.base_date = horizon.last_date and reviews.outcome = 'run'
    )
),

numbered as (
    select
        baskets.*,
        baskets.basket_kind in ('opening', 'official') as is_given,
        case
            when baskets.basket_kind = 'opening' or baskets.rebalance_date <= runs.start_date then runs.start_date
            else baskets.effective_date
        end as held_from,
        count(nullif(baskets.basket_kind, 'opening')) over (
            partition by index_id
            order by baskets.basket_kind = 'opening' desc, baskets.rebalance_date asc nulls last, baskets.base_date asc
            rows unbounded preceding
        ) as basket_number
    from baskets
    inner join runs using (index_id)
),

-- A review's incumbents are those of the last basket before it that had been chosen or given by its base date.
incumbencies as (
    select
        numbered.index_id,
        numbered.basket_number,
        max(earlier.basket_number) as incumbent_basket
    from numbered
    inner join numbered as earlier
        on
            numbered.index_id = earlier.index_id
            and numbered.basket_number > earlier.basket_number
            and numbered.base_date >= earlier.base_date
    group by numbered.index_id, numbered.basket_number
)

select
    numbered.*,
    coalesce(case when numbered.basket_kind = 'outlook' then coming.base_date end, numbered.base_date) as cutoff_date,
    case when not numbered.is_given then coalesce(incumbencies.incumbent_basket, 0) end as incumbent_basket,
    -- One day past the data, for the next day's opening basket.
    least(
        lead(numbered.rebalance_date) over (partition by index_id order by basket_number),
        case when numbered.basket_kind = 'outlook' then horizon.last_date else horizon.next_date end
    ) as maintained_until
from numbered
left join incumbencies using (index_id, basket_number)
left join coming using (index_id)
cross join horizon
