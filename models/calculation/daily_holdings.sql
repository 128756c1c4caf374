-- The basket that earns each day's return, with its prices. `opening_price` is the previous close, adjusted for the
-- day's events. It runs one trading day past the data, where `price` is null. A view, so that it is stored only once.
{{ config(materialized='view') }}

with holdings as (
    select * from {{ ref('basket_holdings') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

prices as (
    select * from {{ ref('basket_prices') }}
),

days as (
    select
        holdings.index_id,
        holdings.security_id,
        holdings.start_date,
        holdings.index_shares,
        holdings.opening_price as first_price,
        rules.price_source,
        {{ one_row_each(whole_numbers('first_day.day_number', 'last_day.day_number')) }} as day_number
    from holdings
    inner join rules on holdings.index_id = rules.index_id
    inner join calendar as first_day on holdings.live_from = first_day.calendar_date
    inner join calendar as last_day on {{ add_days('holdings.end_date', -1) }} = last_day.calendar_date
)

select
    days.index_id,
    calendar.calendar_date as trade_date,
    days.security_id,
    days.index_shares,
    prices.priced_on,
    case when calendar.calendar_date <= horizon.last_date then coalesce(prices.price, days.first_price) end as price,
    case
        when calendar.calendar_date = days.start_date then days.first_price
        else coalesce(prices.previous_price, days.first_price)
    end as opening_price
from days
inner join calendar on days.day_number = calendar.day_number and calendar.is_trading_day
cross join horizon
left join prices
    on
        days.price_source = prices.price_source
        and days.security_id = prices.security_id
        and days.day_number = prices.day_number
