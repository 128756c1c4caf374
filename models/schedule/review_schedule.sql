-- Every review that the calendar holds for each index. The basket is swapped at the close before the effective date.
with rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

schedules as (
    {{ rulebook_rows('schedule', ['index_id', 'base_date', 'announcement_date', 'effective_date']) }}
)

select
    schedules.index_id,
    schedules.base_date,
    schedules.announcement_date,
    calendar.previous_trading_date as rebalance_date,
    schedules.effective_date,
    liquidity_start.calendar_date as liquidity_start_date
from schedules
inner join rules on schedules.index_id = rules.index_id
inner join calendar on schedules.effective_date = calendar.calendar_date
{{ join_liquidity_start('liquidity_start', 'schedules.base_date', 'rules') }}
where schedules.base_date < schedules.effective_date
