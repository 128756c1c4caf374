-- Nomura 5.1.3: the forecast counts on the ex-date, and the difference to the actual at the end of the month of the
-- results or, for results of its last day, of the next. Footnote 11: early dividends count at the actual.
{{ config(materialized='ephemeral') }}

with dividends as (
    select * from {{ ref('earned_dividends') }}
    where rulebook = 'nomura'
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
)

select
    dividends.*,
    case
        when dividends.ex_date < rules.true_up_start_date then coalesce(dividends.actual_dps, dividends.forecast_dps)
        else coalesce(dividends.forecast_dps, dividends.actual_dps)
    end as ex_date_dps,
    case when day_after.calendar_date is not null then greatest(day_after.month_end_date, ex_day.month_end_date) end
        as true_up_date,
    false as counts_in_points,
    false as is_in_price_index
from dividends
inner join rules on dividends.index_id = rules.index_id
inner join calendar as ex_day on dividends.ex_date = ex_day.calendar_date
left join calendar as known on dividends.actual_known_date = known.calendar_date
left join calendar as day_after on known.next_trading_date = day_after.calendar_date
