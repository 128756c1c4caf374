-- Days on which the prices and the calendar disagree.
with blocks as (
    select * from {{ ref('price_blocks') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

-- Most securities are priced on the same days, so there are few patterns to spread over the calendar.
patterns as (
    select
        block_number,
        quoted_days,
        count(*) as price_count,
        min(security_id) as first_id,
        max(security_id) as last_id
    from blocks
    group by block_number, quoted_days
),

priced_days as (
    select
        calendar.calendar_date,
        sum(patterns.price_count) as price_count,
        min(patterns.first_id) as first_id,
        max(patterns.last_id) as last_id
    from calendar
    inner join patterns on {{ day_block('calendar.calendar_date') }} = patterns.block_number
    where
        {{ has_day('patterns.quoted_days', 'calendar.calendar_date') }} and calendar.calendar_date <= {{ as_of_date() }}
    group by calendar.calendar_date
),

closed_days as (
    select priced_days.*
    from priced_days
    inner join calendar on priced_days.calendar_date = calendar.calendar_date
    where not calendar.is_trading_day
),

trading_days as (
    select
        calendar.calendar_date,
        calendar.day_number,
        coalesce(priced_days.price_count, 0) as price_count,
        max(priced_days.price_count) over (order by calendar.day_number rows 20 preceding) as usual_count
    from calendar
    inner join horizon on calendar.calendar_date between horizon.first_date and horizon.last_date
    left join priced_days on calendar.calendar_date = priced_days.calendar_date
    where calendar.is_trading_day
),

-- Days in a row share a `gap_id`.
short_days as (
    select
        *,
        day_number - row_number() over (order by day_number) as gap_id
    from trading_days
    where price_count = 0 or price_count < usual_count / 2
)

select
    {{ finding(
        'warning', 'missing_trading_day', 'prices',
        "On {count of trading days: count(*)} from {min(calendar_date)} there are {case when max(price_count) = 0
        then 'no prices' else 'under half the usual number of prices' end}, so the last ones are carried forward. Load
        the missing prices.",
        day='min(calendar_date)'
    ) }}
from short_days
group by gap_id

union all
select
    {{ finding(
        'warning', 'price_on_closed_day', 'prices',
        'The data has {count of prices: sum(price_count)} on {count of days: count(*)} when Tokyo was closed, first that
        of {min_by(first_id, calendar_date)} on {min(calendar_date)}. Such prices are ignored. Delete them, and check
        that no time zone has shifted the dates.',
        security_id='case when min(first_id) = max(last_id) then min(first_id) end', day='min(calendar_date)'
    ) }}
from closed_days
having count(*) > 0
