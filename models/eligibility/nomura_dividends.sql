-- Each stock's forecast dividend (Nomura footnote 3), average DOE (footnote 7) and average total dividend (3.3.1).
{{ config(materialized='ephemeral') }}

with dates as (
    select distinct
        snapshot_id,
        base_date,
        cutoff_date
    from {{ ref('review_dates') }}
    where rulebook = 'nomura'
),

snapshots as (
    select * from {{ ref('review_snapshots') }}
),

forecasts as (
    select * from {{ ref('review_forecasts') }}
),

financials as (
    select * from {{ ref('review_financials') }}
    where periods_back <= 2
),

-- The furthest period that ends in the twelve months after the base date's month, else the current one. Its dividend is
-- taken as it is, however long the period.
chosen_forecasts as (
    select forecasts.*
    from forecasts
    inner join dates on forecasts.snapshot_id = dates.snapshot_id
    qualify row_number() over (
        partition by forecasts.snapshot_id, forecasts.security_id
        order by
            case
                when
                    forecasts.period_end > last_day(dates.cutoff_date)
                    and forecasts.period_end <= last_day({{ add_months('dates.cutoff_date', 12) }})
                    then forecasts.period_number
            end desc nulls last,
            forecasts.period_number asc
    ) = 1
),

-- Accounts that have fallen a year behind count as the year before.
aged_accounts as (
    select
        financials.*,
        greatest(
            financials.periods_back,
            case
                when financials.fiscal_period_end <= {{ add_months('dates.base_date', -30) }} then 3
                when financials.fiscal_period_end <= {{ add_months('dates.base_date', -18) }} then 2
                else 1
            end
        ) as years_back
    from financials
    inner join dates on financials.snapshot_id = dates.snapshot_id
),

accounts as (
    select * from aged_accounts
    qualify row_number() over (partition by snapshot_id, security_id, years_back order by periods_back) = 1
),

last_year as (
    select * from accounts
    where years_back = 1
),

year_before as (
    select * from accounts
    where years_back = 2
),

totals as (
    select
        snapshots.snapshot_id,
        snapshots.security_id,
        chosen_forecasts.period_end as forecast_period_end,
        chosen_forecasts.provider as forecast_provider,
        chosen_forecasts.dps as annual_dps,
        coalesce(chosen_forecasts.dps * snapshots.shares_outstanding, 0) as forecast_total,
        coalesce(last_year.total_dividends, 0) as last_total,
        coalesce(year_before.total_dividends, 0) as earlier_total,
        nullif(last_year.shareholders_equity, 0) as last_equity,
        nullif(year_before.shareholders_equity, 0) as earlier_equity
    from snapshots
    inner join dates using (snapshot_id)
    left join chosen_forecasts using (snapshot_id, security_id)
    left join last_year using (snapshot_id, security_id)
    left join year_before using (snapshot_id, security_id)
)

select
    snapshot_id,
    security_id,
    forecast_period_end,
    forecast_provider,
    annual_dps,
    {{ comparable(
        '(coalesce((forecast_total + last_total) / last_equity, 0) + coalesce(earlier_total / earlier_equity, 0)) / 3'
    ) }} as average_doe,
    (forecast_total + last_total + earlier_total) / 3 as average_total_dividend
from totals
