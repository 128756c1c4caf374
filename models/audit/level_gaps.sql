-- Both returns run from the last day that both series have, so a day missing from either is no break. Nor is a
-- different base.
with levels as (
    select * from {{ ref('index_levels') }}
),

published as (
    select * from {{ ref('stg_published_levels') }}
    where level > 0
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

paired as (
    select
        index_id,
        trade_date,
        return_type,
        lag(trade_date) over by_date as previous_date,
        calendar.day_number - lag(calendar.day_number) over by_date as trading_days,
        levels.level,
        published.level as published_level,
        levels.level / lag(levels.level) over by_date - 1 as index_return,
        published.level / lag(published.level) over by_date - 1 as published_return,
        levels.level / published.level / first_value(levels.level / published.level) over by_date - 1 as cumulative_gap,
        levels.data_source
    from levels
    inner join published using (index_id, trade_date, return_type)
    inner join calendar on trade_date = calendar.calendar_date
    window by_date as (partition by index_id, return_type order by trade_date)
),

gaps as (
    select
        paired.*,
        {{ comparable('index_return - published_return') }} * 1e4 as return_gap_bp,
        {{ amount_var('haito_tolerance_bp', 1) }} as tolerance_bp
    from paired
)

select
    gaps.*,
    coalesce(abs(return_gap_bp) > tolerance_bp, false) as is_break
from gaps
