-- TSE II.2: the forecast counts on the ex-date, and the difference to the actual at the first month-end that gives
-- enough notice. Under the early rule it counted on the 7th of the third month after, or the trading day before.
{{ config(materialized='ephemeral') }}

with dividends as (
    select * from {{ ref('earned_dividends') }}
    where rulebook = 'tse'
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
)

select
    dividends.*,
    coalesce(dividends.forecast_dps, dividends.actual_dps) as ex_date_dps,
    case
        when dividends.ex_date < rules.true_up_start_date and dividends.actual_known_date <= early_day.trading_date_by
            then greatest(early_day.trading_date_by, dividends.ex_date)
        when known.calendar_date is not null then greatest(notice_ends.month_end_date, ex_day.month_end_date)
    end as true_up_date,
    false as counts_in_points,
    false as is_in_price_index
from dividends
inner join rules on dividends.index_id = rules.index_id
inner join calendar as ex_day on dividends.ex_date = ex_day.calendar_date
left join calendar as known on dividends.actual_known_date = known.calendar_date
left join calendar as early_day
    on early_day.calendar_date = {{ add_days(
        'last_day(' ~ add_months('dividends.ex_date', 'rules.early_true_up_months - 1') ~ ')', 'rules.early_true_up_day'
    ) }}
{{ join_trading_day('notice_ends', 'known.trading_date_from', 'rules.true_up_lag_days') }}
