-- Why a security has no forecast at a review: what became of the last one that it had.
{{ config(materialized='ephemeral') }}

with days as (
    select distinct
        snapshot_id,
        base_date
    from {{ ref('review_dates') }}
    where not is_month_end
)

select
    snapshots.snapshot_id,
    snapshots.security_id,
    forecasts.fiscal_period_end,
    case
        when withdrawals.security_id is not null then 'withdrawn'
        when forecasts.security_id is not null then 'expired'
        else 'never_forecast'
    end as cause
from {{ ref('review_snapshots') }} as snapshots
inner join days on snapshots.snapshot_id = days.snapshot_id
left join {{ ref('market_forecasts') }} as forecasts
    on
        snapshots.security_id = forecasts.security_id
        and days.base_date >= forecasts.start_date
        and coalesce(snapshots.relisted_on, date '0001-01-01') <= forecasts.start_date
left join {{ ref('stg_dividend_forecasts') }} as withdrawals
    on
        forecasts.source_id = withdrawals.security_id
        and forecasts.provider = withdrawals.provider
        and forecasts.period_end = last_day(withdrawals.fiscal_period_end)
        and forecasts.end_date = withdrawals.known_date
        and withdrawals.is_withdrawn
where snapshots.annual_dps is null
qualify row_number() over (
    partition by snapshots.snapshot_id, snapshots.security_id
    order by
        forecasts.period_end desc, forecasts.end_date desc, withdrawals.security_id asc nulls last,
        forecasts.fiscal_period_end desc
) = 1
