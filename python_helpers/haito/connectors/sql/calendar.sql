-- Every day, with the trading days around it and the ex-date of a dividend whose record date it is.
-- The ex-date is the record date, rolled back to a trading day, less the settlement period and plus one day.
with days as (
    select cast(unnest(generate_series(date '1999-01-01', date '2035-12-31', interval 1 day)) as date) as calendar_date
),

trading_days as (
    select
        calendar_date as trade_date,
        lag(calendar_date) over by_date as previous_trade_date,
        lead(calendar_date) over by_date as next_trade_date,
        case
            when calendar_date <= date '2009-11-13' then lag(calendar_date, 3) over by_date
            when calendar_date <= date '2019-07-17' then lag(calendar_date, 2) over by_date
            else lag(calendar_date) over by_date
        end as ex_date
    from days
    where
        isodow(calendar_date) <= 5
        and calendar_date not in (select holidays.holiday_date from holidays)
    window by_date as (order by calendar_date)
)

select
    days.calendar_date,
    trading_days.trade_date as close_date,
    trading_days.next_trade_date,
    trading_days.ex_date,
    days.calendar_date = trading_days.trade_date as is_open,
    if(is_open, trading_days.previous_trade_date, trading_days.trade_date) as previous_trade_date
from days
asof inner join trading_days on days.calendar_date >= trading_days.trade_date
