-- Nikkei 5(1): the forecast counts on the ex-date, and the difference to the actual the trading day after it is fixed.
-- A year-end dividend is fixed at the shareholders' meeting, and any other when it is announced.
{{ config(materialized='ephemeral') }}

with dividends as (
    select * from {{ ref('earned_dividends') }}
    where rulebook = 'nikkei'
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

securities as (
    select * from {{ ref('market_securities') }}
),

periods as (
    select * from {{ ref('market_fiscal_periods') }}
    where is_forecast
),

reports as (
    select * from {{ ref('stg_financials') }}
),

classified as (
    select
        dividends.*,
        last_day({{ add_months('dividends.ex_date', 'rules.meeting_months - 1') }}) as eve_of_meeting_month,
        rules.meeting_day,
        coalesce(securities.fiscal_year_end_month = month(dividends.ex_date), false)
        or exists (
            select 1
            from periods
            where
                periods.security_id = dividends.security_id
                and periods.period_end = last_day(dividends.ex_date)
                and {{ within('dividends.ex_date', 'periods.known_date', 'periods.abandoned_date') }}
        )
        or exists (
            select 1
            from reports
            where
                reports.security_id = dividends.security_id
                and last_day(reports.fiscal_period_end) = last_day(dividends.ex_date)
                and reports.known_date <= dividends.actual_known_date
        ) as is_year_end
    from dividends
    inner join rules on dividends.index_id = rules.index_id
    left join securities
        on
            dividends.security_id = securities.security_id
            and {{ within('dividends.ex_date', 'securities.effective_date', 'securities.end_date') }}
),

-- With no meeting given, it is on the 25th of the third month, unless the actual became known in that month or later.
fixed as (
    select
        classified.*,
        case
            when approved_date is not null then greatest(approved_date, actual_known_date)
            when not is_year_end or actual_known_date > eve_of_meeting_month then actual_known_date
            else {{ add_days('eve_of_meeting_month', 'meeting_day') }}
        end as fixed_date
    from classified
)

select
    fixed.*,
    coalesce(fixed.forecast_dps, fixed.actual_dps) as ex_date_dps,
    case when calendar.calendar_date is not null then greatest(calendar.next_trading_date, fixed.ex_date) end
        as true_up_date,
    true as counts_in_points,
    false as is_in_price_index
from fixed
left join calendar on fixed.fixed_date = calendar.calendar_date
