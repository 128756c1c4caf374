-- Nikkei 3(3): the base date is May's last trading day, and the review takes effect on June's.
-- Nikkei 3(5): the first basket is selected on the inception date and held from that close.
{{ config(materialized='ephemeral') }}

with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nikkei'
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

exceptions as (
    select * from {{ ref('review_date_exceptions') }}
    where rulebook = 'nikkei'
),

yearly as (
    select
        rules.index_id,
        rules.inception_date,
        rules.announcement_days,
        coalesce(exceptions.base_date, base_day.calendar_date) as base_date,
        coalesce(exceptions.effective_date, next_month.month_end_date) as effective_date
    from rules
    inner join calendar as base_day
        on rules.base_month = month(base_day.calendar_date) and base_day.calendar_date = base_day.month_end_date
    inner join calendar as next_month on {{ add_months('base_day.calendar_date', 1) }} = next_month.calendar_date
    left join exceptions on base_day.calendar_date = exceptions.scheduled_base_date
)

select
    yearly.index_id,
    yearly.base_date,
    greatest(announcement.calendar_date, yearly.base_date) as announcement_date,
    yearly.effective_date
from yearly
{{ join_trading_day('announcement', 'yearly.effective_date', '-yearly.announcement_days') }}
where yearly.base_date > yearly.inception_date
union all
select
    rules.index_id,
    calendar.trading_date_from as base_date,
    calendar.trading_date_from as announcement_date,
    day_after.calendar_date as effective_date
from rules
inner join calendar on rules.inception_date = calendar.calendar_date
{{ join_trading_day('day_after', 'calendar.trading_date_from', 1) }}
