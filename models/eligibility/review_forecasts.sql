-- The forecast of each open fiscal period at each snapshot. A REIT's own forecast comes first.
with requests as (
    select
        snapshot_id,
        security_id,
        base_date as forecast_date,
        case when security_type = 'reit' or is_in_reit_index then 'company' else forecast_provider end
            as preferred_provider
    from {{ ref('review_securities') }}
),

forecasts as (
    {{ forecasts_on('requests') }}
)

select
    requests.snapshot_id,
    requests.security_id,
    forecasts.period_end,
    forecasts.fiscal_period_end,
    forecasts.period_months,
    forecasts.period_number,
    forecasts.provider,
    forecasts.dps,
    forecasts.annual_dps,
    forecasts.pays_year_end_dividend,
    forecasts.analyst_count
from requests
inner join forecasts
    on
        requests.security_id = forecasts.security_id
        and requests.forecast_date = forecasts.forecast_date
        and requests.preferred_provider = forecasts.preferred_provider
