-- TSE II.3(1)a: the base date is the first Wednesday of January and July or, if Tokyo is closed, the second. The review
-- takes effect on the month's last trading day, and is announced five trading days before.
{{ config(materialized='ephemeral') }}

with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'tse'
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

open_wednesdays as (
    select
        min(calendar_date) as base_date,
        month_end_date as effective_date
    from calendar
    where is_trading_day and {{ iso_weekday('calendar_date') }} = 3
    group by month_end_date
)

select
    rules.index_id,
    open_wednesdays.base_date,
    greatest(announcement.calendar_date, open_wednesdays.base_date) as announcement_date,
    open_wednesdays.effective_date
from rules
inner join open_wednesdays
    on (12 + month(open_wednesdays.base_date) - rules.base_month) % rules.review_interval_months = 0
{{ join_trading_day('announcement', 'open_wednesdays.effective_date', '-rules.announcement_days') }}
