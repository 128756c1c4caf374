-- Traded prices: J-Quants, else Yahoo. Both carry rows with no trades for some days on which the exchange was closed.
with bars as (
    select
        security_id,
        trade_date,
        close,
        traded_value,
        volume
    from jquants_bars
    union all by name
    select
        yahoo_prices.security_id,
        yahoo_prices.trade_date,
        yahoo_prices.close,
        yahoo_prices.volume
    from yahoo_prices
    anti join jquants_bars using (security_id, trade_date)
)

select bars.*
from bars
left join calendar on bars.trade_date = calendar.calendar_date
where calendar.is_open is not false or bars.volume > 0
