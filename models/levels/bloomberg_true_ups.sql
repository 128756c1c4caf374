-- Bloomberg 4 leaves dividends to another document. The forecast counts on the ex-date, and the difference to the
-- actual on the trading day after it is known. The price index has already reinvested a special dividend, through its
-- divisor.
{{ config(materialized='ephemeral') }}

with dividends as (
    select * from {{ ref('earned_dividends') }}
    where rulebook = 'bloomberg'
),

calendar as (
    select * from {{ ref('market_calendar') }}
)

select
    dividends.*,
    coalesce(dividends.forecast_dps, dividends.actual_dps) as ex_date_dps,
    case when known.calendar_date is not null then greatest(known.next_trading_date, dividends.ex_date) end
        as true_up_date,
    true as counts_in_points,
    dividends.is_special as is_in_price_index
from dividends
left join calendar as known on dividends.actual_known_date = known.calendar_date
