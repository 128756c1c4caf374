-- The basket at the open of the trading day after the data, with that morning's swap and events applied.
with holdings as (
    select * from {{ ref('basket_holdings') }}
),

closes as (
    select * from {{ ref('basket_closes') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
    where next_date > last_date
),

opening as (
    select
        holdings.index_id,
        horizon.next_date as trade_date,
        holdings.security_id,
        holdings.index_shares,
        case when holdings.start_date = horizon.next_date then holdings.opening_price else closes.price end
            as opening_price,
        horizon.data_source
    from holdings
    cross join horizon
    left join closes
        on
            holdings.index_id = closes.index_id
            and holdings.basket_number = closes.basket_number
            and holdings.security_id = closes.security_id
            and horizon.last_date = closes.trade_date
    where {{ within('horizon.next_date', 'holdings.live_from', 'holdings.end_date') }}
)

select
    index_id,
    trade_date,
    opening.security_id,
    opening.index_shares,
    opening.opening_price,
    opening.index_shares * opening.opening_price / divisors.value_at_opening_prices as weight,
    divisors.divisor,
    opening.data_source
from opening
inner join divisors using (index_id, trade_date)
