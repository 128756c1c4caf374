-- Bloomberg 3: selection is on each quarter's last trading day. It is announced four trading days later, and the basket
-- is swapped at the close of the tenth.
{{ config(materialized='ephemeral') }}

with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'bloomberg'
),

calendar as (
    select * from {{ ref('market_calendar') }}
)

select
    rules.index_id,
    calendar.calendar_date as base_date,
    announcement.calendar_date as announcement_date,
    rebalance.next_trading_date as effective_date
from rules
inner join calendar
    on
        month(calendar.calendar_date) % rules.review_interval_months = 0
        and calendar.calendar_date = calendar.month_end_date
{{ join_trading_day('announcement', 'calendar.calendar_date', 'rules.announcement_days') }}
{{ join_trading_day('rebalance', 'calendar.calendar_date', 'rules.rebalance_days') }}
