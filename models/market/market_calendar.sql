-- Every day of the years that the holidays cover. `day_number` counts the trading days up to and including it.
-- depends_on: {{ ref('input_findings') }}
with holidays as (
    select * from {{ ref('market_holidays') }}
),

span as (
    select
        make_date(year(min(holiday_date)), 1, 1) as first_day,
        make_date(year(max(holiday_date)), 12, 31) as last_day
    from holidays
),

offsets as (
    select
        first_day,
        {{ one_row_each(whole_numbers(0, days_between('first_day', 'last_day'))) }} as days_on
    from span
),

days as (
    select {{ add_days('first_day', 'days_on') }} as calendar_date from offsets
),

marked as (
    select
        days.calendar_date,
        {{ iso_weekday('days.calendar_date') }} <= 5 as is_weekday,
        case
            when {{ iso_weekday('days.calendar_date') }} <= 5 and holidays.holiday_date is null then days.calendar_date
        end as trade_date
    from days
    left join holidays on days.calendar_date = holidays.holiday_date
)

select
    calendar_date,
    is_weekday,
    trade_date is not null as is_trading_day,
    count(trade_date) over (order by calendar_date) as day_number,
    max(trade_date) over (order by calendar_date) as trading_date_by,
    min(trade_date) over (order by calendar_date desc) as trading_date_from,
    max(trade_date) over (order by calendar_date rows between unbounded preceding and 1 preceding)
        as previous_trading_date,
    min(trade_date) over (order by calendar_date desc rows between unbounded preceding and 1 preceding)
        as next_trading_date,
    max(trade_date) over (partition by last_day(calendar_date)) as month_end_date
from marked
