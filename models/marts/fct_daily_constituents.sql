with holdings as (
    select * from {{ ref('daily_holdings') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
)

select
    index_id,
    trade_date,
    holdings.security_id,
    holdings.index_shares,
    holdings.price,
    holdings.priced_on,
    case when divisors.opening_value is not null then holdings.opening_price end as opening_price,
    holdings.index_shares * holdings.price / divisors.market_value as weight,
    horizon.data_source
from holdings
inner join divisors using (index_id, trade_date)
cross join horizon
where trade_date <= horizon.last_date
