-- The span of each security's prices on each exchange.
with quotes as (
    select * from {{ ref('market_quotes') }}
)

select
    security_id,
    exchange,
    min(trade_date) as first_date,
    max(trade_date) as last_date,
    min(case when traded_value is not null then trade_date end) as first_traded_value_date
from quotes
where price is not null
group by security_id, exchange
