-- Each announced basket beside the one that it will replace, at every close up to the swap.
with closes as (
    select * from {{ ref('basket_closes') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
    where review_date is not null
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

incoming as (
    select * from closes
    where is_pro_forma
),

notice_days as (
    select distinct
        index_id,
        basket_number,
        outgoing_basket,
        trade_date
    from incoming
),

outgoing as (
    select
        notice_days.*,
        closes.security_id,
        closes.index_shares,
        closes.price,
        closes.weight
    from notice_days
    inner join closes
        on
            notice_days.index_id = closes.index_id
            and notice_days.outgoing_basket = closes.basket_number
            and notice_days.trade_date = closes.trade_date
)

select
    index_id,
    baskets.review_date as base_date,
    trade_date,
    security_id,
    baskets.rebalance_date,
    baskets.effective_date,
    case when outgoing.price is null then 'add' when incoming.price is null then 'delete' else 'keep' end as action,
    coalesce(incoming.price, outgoing.price) as price,
    coalesce(incoming.index_shares, 0) as index_shares,
    coalesce(incoming.weight, 0) as weight,
    coalesce(outgoing.index_shares, 0) as current_index_shares,
    coalesce(outgoing.weight, 0) as current_weight,
    horizon.data_source
from incoming
full outer join outgoing using (index_id, basket_number, trade_date, security_id)
inner join baskets using (index_id, basket_number)
cross join horizon
