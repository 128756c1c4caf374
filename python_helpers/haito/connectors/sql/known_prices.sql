-- Tokyo prices from the imports and the user's own files alike.
with own_prices as (
    select
        security_id,
        trade_date,
        close
    from own.prices
    where coalesce(exchange, 'tokyo') = 'tokyo'
)

select * from own_prices
union all
select
    prices.security_id,
    prices.trade_date,
    prices.close
from prices
anti join own_prices using (security_id, trade_date)
