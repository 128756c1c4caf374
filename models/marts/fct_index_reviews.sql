with reviews as (
    select * from {{ ref('index_baskets') }}
    where review_date is not null
),

decisions as (
    select * from {{ ref('fct_review_decisions') }}
),

swaps as (
    select * from {{ ref('fct_pro_forma_constituents') }}
    where trade_date = rebalance_date
),

rules as (
    select * from {{ ref('index_rules') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

counts as (
    select
        index_id,
        base_date as review_date,
        count(*) as universe_count,
        count(case when is_selected then 1 end) as selected_count,
        count(case when is_selected and not was_member then 1 end) as added_count,
        count(case when was_member and not is_selected then 1 end) as deleted_count
    from decisions
    group by index_id, base_date
    union all
    select
        swaps.index_id,
        swaps.base_date as review_date,
        0 as universe_count,
        count(case when swaps.action <> 'delete' then 1 end) as selected_count,
        count(case when swaps.action = 'add' then 1 end) as added_count,
        count(case when swaps.action = 'delete' then 1 end) as deleted_count
    from swaps
    inner join reviews on swaps.index_id = reviews.index_id and swaps.base_date = reviews.review_date
    where reviews.is_given
    group by swaps.index_id, swaps.base_date
)

select
    index_id,
    review_date as base_date,
    reviews.announcement_date,
    reviews.rebalance_date,
    reviews.effective_date,
    case
        when reviews.rebalance_date <= horizon.last_date then 'applied'
        when reviews.announcement_date <= horizon.last_date then 'announced'
        else 'pending'
    end as status,
    cast(rules.seat_count as bigint) as seat_count,
    coalesce(counts.universe_count, 0) as universe_count,
    coalesce(counts.selected_count, 0) as selected_count,
    coalesce(counts.added_count, 0) as added_count,
    coalesce(counts.deleted_count, 0) as deleted_count,
    horizon.data_source,
    reviews.basket_source
from reviews
inner join rules using (index_id)
left join counts using (index_id, review_date)
cross join horizon
