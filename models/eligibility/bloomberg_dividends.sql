-- Bloomberg 3 footnote 1: the blended forward dividend. Each period weighs as its days within the next twelve months,
-- and the last one known takes the rest. The analysts are those of the period with the most weight.
{{ config(materialized='ephemeral') }}

with dates as (
    select distinct
        snapshot_id,
        cutoff_date
    from {{ ref('review_dates') }}
    where rulebook = 'bloomberg'
),

forecasts as (
    select * from {{ ref('review_forecasts') }}
),

periods as (
    select
        forecasts.*,
        lead(forecasts.period_number) over in_order is null as is_last,
        greatest(
            dates.cutoff_date,
            {{ add_days(add_months(add_days('forecasts.fiscal_period_end', 1), '-forecasts.period_months'), -1) }},
            lag(forecasts.fiscal_period_end) over in_order
        ) as counts_after,
        least(forecasts.fiscal_period_end, {{ add_days('dates.cutoff_date', 365) }}) as counts_to
    from forecasts
    inner join dates on forecasts.snapshot_id = dates.snapshot_id
    window in_order as (partition by forecasts.snapshot_id, forecasts.security_id order by forecasts.period_number)
),

own_days as (
    select
        periods.*,
        case when is_last then 0 else greatest({{ days_between('counts_after', 'counts_to') }}, 0) end as days
    from periods
),

weighed as (
    select
        own_days.*,
        case when is_last then 365 - sum(days) over (partition by snapshot_id, security_id) else days end as weight
    from own_days
),

ranked as (
    select
        weighed.*,
        row_number() over (partition by snapshot_id, security_id order by weight desc, period_number asc) as place
    from weighed
)

select
    snapshot_id,
    security_id,
    {{ exact_sum('weight * annual_dps', places=12) }} / 365 as annual_dps,
    max(case when place = 1 then provider end) as forecast_provider,
    max(case when place = 1 then analyst_count end) as analyst_count
from ranked
group by snapshot_id, security_id
