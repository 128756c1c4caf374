-- All that reviews need of the prices, in one pass: the traded value and the last price of each stretch of days.
-- A stretch begins where a liquidity window begins, the day after one ends, or where a code is listed again, so every
-- window is whole stretches.
with prices as (
    select * from {{ ref('market_prices') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
    where is_trading_day
),

windows as (
    select * from {{ ref('review_dates') }}
),

relistings as (
    select {{ trading_day_from('endings.relisting_date') }} as calendar_date
    from {{ ref('market_endings') }} as endings
    where endings.relisting_date is not null
),

stretch_days as (
    select
        calendar_date,
        max(
            case
                when
                    calendar_date in (select windows.liquidity_start_date from windows)
                    or previous_trading_date in (select windows.base_date from windows)
                    or calendar_date in (select relistings.calendar_date from relistings)
                    then calendar_date
            end
        ) over (order by calendar_date) as stretch_start
    from calendar
    where calendar_date <= (select max(windows.base_date) from windows)
)

select
    prices.series_id,
    stretch_days.stretch_start,
    sum(prices.traded_value) as traded_value,
    max(case when prices.price is not null then prices.trade_date end) as trade_date,
    max_by(prices.price, case when prices.price is not null then prices.trade_date end) as price
from prices
inner join stretch_days on prices.trade_date = stretch_days.calendar_date
group by prices.series_id, stretch_days.stretch_start
