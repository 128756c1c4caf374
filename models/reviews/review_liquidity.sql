-- Average daily traded value over each snapshot's window. A day with no trade counts as zero; days before a security's
-- first price, or before it was listed again, do not count. The windows overlap, so the prices are summed once, between
-- the windows' edges.
with securities as (
    select * from {{ ref('review_securities') }}
),

series as (
    select * from {{ ref('market_price_series') }}
),

prices as (
    select * from {{ ref('market_prices') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
    where is_trading_day
),

windows as (
    select distinct
        snapshot_id,
        liquidity_start_date,
        base_date
    from {{ ref('review_dates') }}
),

window_days as (
    select
        windows.snapshot_id,
        calendar.calendar_date
    from windows
    inner join calendar on calendar.calendar_date between windows.liquidity_start_date and windows.base_date
),

relistings as (
    select distinct days.trading_date_from as calendar_date
    from securities
    inner join {{ ref('market_calendar') }} as days on securities.relisted_on = days.calendar_date
),

-- A stretch begins where a window begins, the day after one ends, or where a security is listed again.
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
),

window_stretches as (
    select distinct
        window_days.snapshot_id,
        stretch_days.stretch_start
    from window_days
    inner join stretch_days on window_days.calendar_date = stretch_days.calendar_date
),

stretch_totals as (
    select
        prices.series_id,
        stretch_days.stretch_start,
        sum(prices.traded_value) as traded_value
    from prices
    inner join stretch_days on prices.trade_date = stretch_days.calendar_date
    group by prices.series_id, stretch_days.stretch_start
),

counted as (
    select
        securities.snapshot_id,
        securities.security_id,
        series.series_id,
        securities.relisted_on,
        last_day.day_number - first_day.day_number + case when first_day.is_trading_day then 1 else 0 end
            as trading_days
    from securities
    inner join series on securities.price_source = series.price_source and securities.security_id = series.security_id
    inner join {{ ref('market_calendar') }} as first_day
        on
            greatest(securities.liquidity_start_date, series.first_date, securities.relisted_on)
            = first_day.calendar_date
    inner join calendar as last_day on securities.base_date = last_day.calendar_date
    where series.first_date <= securities.base_date
)

select
    counted.snapshot_id,
    counted.security_id,
    sum(stretch_totals.traded_value) / counted.trading_days as average_traded_value
from counted
inner join window_stretches on counted.snapshot_id = window_stretches.snapshot_id
inner join stretch_totals
    on counted.series_id = stretch_totals.series_id and window_stretches.stretch_start = stretch_totals.stretch_start
where coalesce(stretch_totals.stretch_start >= counted.relisted_on, true)
group by counted.snapshot_id, counted.security_id, counted.trading_days
