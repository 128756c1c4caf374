-- Every date that the demo can mention, with its trading day. A closed day shares the next trading day's number.
with holidays as (
    select * from {{ ref('market_holidays') }}
),

dates as (
    select cast(unnest(range(date '1993-01-01', date '2029-01-01', interval 1 day)) as date) as calendar_date
),

flagged as (
    select
        dates.calendar_date,
        isodow(dates.calendar_date) <= 5 and holidays.holiday_date is null as is_open
    from dates
    left join holidays on dates.calendar_date = holidays.holiday_date
),

numbered as (
    select
        *,
        cast(count_if(is_open) over (order by calendar_date) - cast(is_open as integer) as integer) as day_number
    from flagged
)

select
    *,
    max(calendar_date) over (partition by day_number) as trade_date
from numbered
