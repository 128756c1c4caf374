-- The fiscal periods that the next twelve months' dividends belong to, with each one's forecast on the last day's
-- shares. After the last period that has a forecast, the same yearly rate goes on in periods of the usual length.
{{ config(materialized='ephemeral') }}

with horizon as (
    select * from {{ ref('market_horizon') }}
),

requests as (
    select distinct
        baskets.security_id,
        rules.forecast_provider,
        horizon.end_date as forecast_date,
        case when securities.security_type = 'reit' then 'company' else rules.forecast_provider end
            as preferred_provider,
        coalesce(securities.fiscal_period_months, 12) as usual_months
    from {{ ref('coming_baskets') }} as baskets
    inner join {{ ref('index_rules') }} as rules on baskets.index_id = rules.index_id
    cross join horizon
    left join {{ ref('market_securities') }} as securities
        on
            baskets.security_id = securities.security_id
            and {{ within('horizon.end_date', 'securities.effective_date', 'securities.end_date') }}
),

forecasts as (
    {{ forecasts_on('requests') }}
),

year_end_shares as (
    select
        forecasts.security_id,
        forecasts.provider,
        forecasts.known_date,
        forecasts.period_end,
        least(forecasts.year_end_dps / forecasts.dps, 1) as year_end_share
    from {{ ref('market_stated_forecasts') }} as forecasts
    inner join horizon on {{ within('horizon.end_date', 'forecasts.known_date', 'forecasts.end_date') }}
    where forecasts.dps > 0 and forecasts.year_end_dps is not null
),

forecast_periods as (
    select
        security_id,
        requests.forecast_provider,
        period_end,
        forecasts.period_months,
        case when forecasts.period_months = 12 then 12 else requests.usual_months end as usual_months,
        case
            when day(forecasts.fiscal_period_end) < 28 then day(forecasts.fiscal_period_end) else 31
        end as closing_day,
        forecasts.dps,
        forecasts.annual_dps,
        year_end_shares.year_end_share,
        period_end = max(period_end) over (partition by security_id, requests.forecast_provider) as is_last
    from requests
    inner join forecasts using (security_id, forecast_date, preferred_provider)
    left join year_end_shares using (security_id, provider, known_date, period_end)
),

-- A forecast outlives its period by up to three months, so fifteen periods of one month reach a year ahead.
repeats as (
    select
        *,
        {{ one_row_each(whole_numbers(1, 15)) }} as periods_on
    from forecast_periods
    where is_last
),

periods as (
    select
        security_id,
        forecast_provider,
        period_end,
        period_months,
        usual_months,
        closing_day,
        dps,
        year_end_share
    from forecast_periods
    union all
    select
        security_id,
        forecast_provider,
        last_day({{ add_months('period_end', 'periods_on * usual_months') }}) as period_end,
        usual_months as period_months,
        usual_months,
        closing_day,
        annual_dps * usual_months / 12 as dps,
        case when period_months = usual_months then year_end_share end as year_end_share
    from repeats
    where (periods_on - 1) * usual_months < 15
),

recent_periods as (
    select distinct
        fiscal_periods.security_id,
        fiscal_periods.period_end,
        fiscal_periods.period_months
    from {{ ref('market_fiscal_periods') }} as fiscal_periods
    inner join horizon
        on
            fiscal_periods.known_date <= horizon.end_date
            and fiscal_periods.period_end > {{ add_months('horizon.last_date', -12) }}
    where fiscal_periods.is_forecast
),

-- A recent period of an odd length, or one that ends in another month, shows that the year-end has moved.
moves as (
    select distinct
        periods.security_id,
        periods.forecast_provider,
        periods.period_end,
        true as has_moved
    from periods
    inner join recent_periods on periods.security_id = recent_periods.security_id
    where
        recent_periods.period_months not in (12, periods.usual_months)
        or (month(recent_periods.period_end) - month(periods.period_end))
        % least(periods.usual_months, recent_periods.period_months) <> 0
)

select
    periods.*,
    coalesce(moves.has_moved, false) as has_moved,
    lag(periods.dps) over (partition by security_id, forecast_provider order by period_end) as previous_dps
from periods
left join moves using (security_id, forecast_provider, period_end)
