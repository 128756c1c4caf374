-- A trading day's price on each exchange. Rows on closed days are left out.
{{ config(materialized='view') }}

with prices as (
    select * from {{ ref('stg_prices') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
)

select
    prices.security_id,
    prices.exchange,
    prices.trade_date,
    calendar.day_number,
    {{ quoted_price() }} as price,
    prices.close is not null as has_traded,
    prices.volume,
    -- Whole yen add up to the same total in any order.
    round({{ traded_value() }}) as traded_value
from prices
inner join calendar on prices.trade_date = calendar.calendar_date
where calendar.is_trading_day
