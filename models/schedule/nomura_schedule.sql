-- Nomura 3.1, 3.2 and 3.4: the base date is 15 January or the trading day before, and the review takes effect on
-- 10 February or the trading day after. It is announced ten trading days before that.
{{ config(materialized='ephemeral') }}

with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nomura'
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

base_months as (
    select
        rules.*,
        {{ add_days('calendar.calendar_date', -1) }} as day_zero,
        {{ add_months('calendar.calendar_date', 1) }} as next_month
    from rules
    inner join calendar on rules.base_month = month(calendar.calendar_date) and day(calendar.calendar_date) = 1
),

yearly as (
    select
        base_months.index_id,
        base_months.announcement_days,
        case
            when base_months.base_day_counts_trading_days then by_trading_days.calendar_date
            else by_calendar_days.trading_date_by
        end as base_date,
        effective_day.trading_date_from as effective_date
    from base_months
    inner join calendar as by_calendar_days
        on {{ add_days('base_months.day_zero', 'base_months.base_day') }} = by_calendar_days.calendar_date
    inner join calendar as effective_day
        on {{ add_days('base_months.next_month', 'base_months.effective_day - 1') }} = effective_day.calendar_date
    {{ join_trading_day('by_trading_days', 'base_months.day_zero', 'base_months.base_day') }}
)

select
    yearly.index_id,
    yearly.base_date,
    greatest(announcement.calendar_date, yearly.base_date) as announcement_date,
    yearly.effective_date
from yearly
{{ join_trading_day('announcement', 'yearly.effective_date', '-yearly.announcement_days') }}
