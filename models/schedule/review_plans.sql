-- What becomes of each scheduled review.
--   replaced  the provider's basket is given for its rebalance date
--   run       it has its inputs or, if its members were announced, those that weigh them
--   held      it lacks an input, and the old basket stays until a later official one
--   lacking   it lacks an input, and nothing stands in
with schedule as (
    select * from {{ ref('review_schedule') }}
),

readiness as (
    select * from {{ ref('review_readiness') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

official as (
    select
        index_id,
        close_date,
        is_announcement,
        count(*) as member_count
    from {{ ref('index_official_baskets') }}
    group by index_id, close_date, is_announcement
),

reviews as (
    select
        schedule.index_id,
        schedule.base_date,
        max(official.member_count) filter (where official.is_announcement and official.close_date = schedule.base_date)
            as announced_count,
        min(official.close_date)
        filter (where not official.is_announcement and official.close_date >= schedule.rebalance_date)
            as next_official_date
    from schedule
    inner join official on schedule.index_id = official.index_id
    group by schedule.index_id, schedule.base_date
),

lacking as (
    select
        index_id,
        base_date,
        {{ joined_text(
            collect_in_order(
                "readiness.input_name || coalesce(' (or set the parameter ' || readiness.relaxation || ')', '')",
                'readiness.input_name'
            ),
            ', '
        ) }} as lacking_inputs
    from schedule
    inner join readiness using (index_id)
    left join reviews using (index_id, base_date)
    where
        not coalesce(readiness.first_date <= base_date, false)
        and (readiness.is_for_weights or reviews.announced_count is null)
    group by index_id, base_date
)

select
    schedule.*,
    reviews.announced_count,
    reviews.next_official_date,
    lacking.lacking_inputs,
    case
        when reviews.next_official_date = schedule.rebalance_date and schedule.rebalance_date <= horizon.last_date
            then 'replaced'
        when lacking.lacking_inputs is null then 'run'
        when reviews.next_official_date is not null then 'held'
        else 'lacking'
    end as outcome
from schedule
left join reviews using (index_id, base_date)
left join lacking using (index_id, base_date)
cross join horizon
