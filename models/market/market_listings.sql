-- The span of each security's prices on each exchange, over trading days.
with blocks as (
    select * from {{ ref('price_blocks') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
    where is_trading_day
),

-- Most securities are priced on the same days, so there are few patterns to spread over the calendar.
patterns as (
    select distinct
        block_number,
        quoted_days,
        valued_days
    from blocks
),

spans as (
    select
        patterns.*,
        min(calendar.calendar_date) as first_date,
        max(calendar.calendar_date) as last_date,
        min(case when {{ has_day('patterns.valued_days', 'calendar.calendar_date') }} then calendar.calendar_date end)
            as first_traded_value_date
    from patterns
    inner join calendar on patterns.block_number = {{ day_block('calendar.calendar_date') }}
    where {{ has_day('patterns.quoted_days', 'calendar.calendar_date') }}
    group by patterns.block_number, patterns.quoted_days, patterns.valued_days
)

select
    blocks.security_id,
    blocks.exchange,
    min(spans.first_date) as first_date,
    max(spans.last_date) as last_date,
    min(spans.first_traded_value_date) as first_traded_value_date
from blocks
inner join spans using (block_number, quoted_days, valued_days)
group by blocks.security_id, blocks.exchange
