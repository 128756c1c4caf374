-- Each announced basket beside the one that it will replace, at every close up to the swap. The new basket is that
-- of the effective date, as far as it is known at that close.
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

ledger as (
    select * from {{ ref('basket_ledger') }}
),

removals as (
    select * from {{ ref('index_removals') }}
),

announced as (
    select * from closes
    where is_pro_forma
),

notice_days as (
    select distinct
        index_id,
        basket_number,
        outgoing_basket,
        trade_date
    from announced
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
),

successors as (
    select
        index_id,
        basket_number,
        trade_date,
        security_id as successor_id,
        index_shares
    from announced
),

-- A name that will be removed by the effective date is not worth holding, unless the index has it already and its
-- shares will become those of a successor in the new basket.
leavers as (
    select distinct
        index_id,
        basket_number,
        trade_date,
        security_id,
        true as is_leaving
    from announced
    inner join baskets using (index_id, basket_number)
    inner join removals using (index_id, security_id)
    left join outgoing using (index_id, basket_number, trade_date, security_id)
    left join successors using (index_id, basket_number, trade_date, successor_id)
    where
        removals.known_date <= trade_date
        and removals.effective_date > trade_date
        and removals.effective_date <= baskets.effective_date
        and (
            outgoing.index_shares is null
            or successor_id is null
            or removals.successor_joins = 'if_member' and successors.index_shares is null
            or removals.successor_joins = 'unless_member' and successors.index_shares is not null
        )
),

-- What takes a leaver's place on the effective date is bought at the swap.
arrivals as (
    select
        ledger.index_id,
        ledger.basket_number,
        baskets.rebalance_date as trade_date,
        ledger.security_id,
        ledger.shares_after - coalesce(ledger.shares_before, 0) as index_shares,
        coalesce(ledger.price_before, ledger.price_after) as price
    from ledger
    inner join baskets
        on
            ledger.index_id = baskets.index_id
            and ledger.basket_number = baskets.basket_number
            and ledger.effective_date = baskets.effective_date
    inner join notice_days
        on
            baskets.index_id = notice_days.index_id
            and baskets.basket_number = notice_days.basket_number
            and baskets.rebalance_date = notice_days.trade_date
    left join leavers
        on
            ledger.index_id = leavers.index_id
            and ledger.basket_number = leavers.basket_number
            and baskets.rebalance_date = leavers.trade_date
            and ledger.related_security_id = leavers.security_id
    where
        ledger.order_in_day in ({{ order_in_day('succession') }}, {{ order_in_day('refill') }})
        and ledger.shares_after > coalesce(ledger.shares_before, 0)
        and (ledger.related_security_id is null or leavers.is_leaving)
),

parts as (
    select
        index_id,
        basket_number,
        trade_date,
        security_id,
        index_shares,
        price
    from announced
    union all
    select * from arrivals
),

new_members as (
    select
        index_id,
        basket_number,
        trade_date,
        security_id,
        sum(parts.index_shares) as index_shares,
        max(parts.price) as price
    from parts
    left join leavers using (index_id, basket_number, trade_date, security_id)
    where leavers.is_leaving is null
    group by index_id, basket_number, trade_date, security_id
),

totals as (
    select
        index_id,
        basket_number,
        trade_date,
        {{ exact_sum('index_shares * price') }} as market_value
    from new_members
    group by index_id, basket_number, trade_date
),

incoming as (
    select
        new_members.*,
        new_members.index_shares * new_members.price / nullif(totals.market_value, 0) as weight
    from new_members
    inner join totals using (index_id, basket_number, trade_date)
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
