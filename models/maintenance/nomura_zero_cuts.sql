-- Nomura Fig. 1, for the equally weighted sibling: the days on which a stock's forecast turns to zero.
with rules as (
    select * from {{ ref('index_rules') }}
),

forecasts as (
    select * from {{ ref('market_forecasts') }}
),

providers as (
    select distinct forecast_provider as preferred_provider from rules
    where replace_zero_dividends
),

zeros as (
    select security_id from forecasts
    where annual_dps = 0
),

forecast_days as (
    select
        forecasts.security_id,
        providers.preferred_provider,
        {{ one_row_each(array_of(['forecasts.start_date', 'forecasts.end_date'])) }} as forecast_date
    from forecasts
    cross join providers
    where forecasts.security_id in (select zeros.security_id from zeros)
),

open_forecasts as (
    {{ forecasts_on('forecast_days') }}
),

forecast_states as (
    select
        security_id,
        preferred_provider,
        forecast_date,
        coalesce(bool_or(open_forecasts.period_number = 1 and open_forecasts.annual_dps = 0), false) as is_zero
    from forecast_days
    left join open_forecasts using (security_id, preferred_provider, forecast_date)
    group by security_id, preferred_provider, forecast_date
)

select
    security_id,
    preferred_provider,
    forecast_date as cut_date
from forecast_states
qualify is_zero and not lag(is_zero, 1, false) over (
    partition by security_id, preferred_provider order by forecast_date
)
