-- What each index will hold: the next trading day's basket and, while a review is pending, that review's. Both have the
-- shares and previous closes of the next day's open.
with horizon as (
    select * from {{ ref('market_horizon') }}
    where next_date > last_date
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

closes as (
    select * from {{ ref('basket_closes') }}
),

removals as (
    select * from {{ ref('index_removals') }}
),

baskets as (
    select
        baskets.index_id,
        baskets.basket_number,
        case when baskets.held_from <= horizon.next_date then 'next_day' else 'pro_forma' end as basket,
        greatest(baskets.held_from, horizon.next_date) as effective_date
    from {{ ref('index_baskets') }} as baskets
    inner join horizon on baskets.maintained_until >= horizon.next_date
    where baskets.basket_kind <> 'outlook'
    qualify row_number() over (
        partition by baskets.index_id, baskets.held_from <= horizon.next_date order by baskets.basket_number
    ) = 1
),

spells as (
    select
        *,
        lead(effective_date) over (partition by index_id order by effective_date) as replaced_on
    from baskets
),

-- The removals that have fallen due, and the ends of listings that have been announced.
exits as (
    select
        removals.index_id,
        removals.security_id,
        min(coalesce(removals.delisting_date, removals.effective_date)) as exit_date,
        min(case when removals.successor_id is null then removals.effective_date end) as removal_date
    from removals
    inner join horizon on removals.effective_date > horizon.next_date
    where
        removals.cause_date <= horizon.end_date
        or {{ is_known_ahead('removals.delisting_date', 'removals.ending_known_date') }}
    group by removals.index_id, removals.security_id
)

select
    spells.index_id,
    spells.basket,
    holdings.security_id,
    spells.effective_date,
    least(spells.replaced_on, exits.exit_date) as end_date,
    holdings.index_shares,
    case
        when holdings.start_date = horizon.next_date then holdings.opening_price else closes.price
    end as opening_price
from spells
cross join horizon
inner join holdings
    on
        spells.index_id = holdings.index_id
        and spells.basket_number = holdings.basket_number
        and {{ within('horizon.next_date', 'holdings.start_date', 'holdings.end_date') }}
left join closes
    on
        holdings.index_id = closes.index_id
        and holdings.basket_number = closes.basket_number
        and holdings.security_id = closes.security_id
        and horizon.last_date = closes.trade_date
left join exits on holdings.index_id = exits.index_id and holdings.security_id = exits.security_id
-- Nobody buys for a review what will have been removed by the day that it takes effect.
where coalesce(exits.removal_date > spells.effective_date, true)
