-- The forecast of each open fiscal period at each snapshot. A REIT's own forecast comes first.
-- The outlook takes the periods that will be open at the coming review, and the last forecast stands until renewed.
with securities as (
    select * from {{ ref('review_securities') }}
),

spells as (
    select * from {{ ref('market_forecasts') }}
    where start_date < end_date
),

withdrawals as (
    select * from {{ ref('stg_dividend_forecasts') }}
    where is_withdrawn
),

last_forecasts as (
    select
        securities.snapshot_id,
        securities.security_id,
        securities.base_date,
        max(spells.period_end) as period_end,
        max(spells.end_date) as lapse_date
    from securities
    inner join spells on securities.security_id = spells.security_id and securities.base_date >= spells.start_date
    where securities.cutoff_date > securities.base_date
    group by securities.snapshot_id, securities.security_id, securities.base_date
),

-- A forecast whose period has closed has a quarter in which to be renewed, unless one has been withdrawn since.
lapses as (
    select
        last_forecasts.snapshot_id,
        security_id,
        last_forecasts.lapse_date
    from last_forecasts
    left join withdrawals using (security_id)
    where
        last_forecasts.lapse_date > last_forecasts.period_end
        and last_forecasts.base_date >= last_forecasts.lapse_date
        and last_forecasts.base_date < {{ add_months('last_forecasts.lapse_date', 3) }}
    group by last_forecasts.snapshot_id, security_id, last_forecasts.lapse_date
    having not coalesce(
        bool_or(withdrawals.known_date between last_forecasts.lapse_date and last_forecasts.base_date), false
    )
),

requests as (
    select
        snapshot_id,
        security_id,
        securities.base_date,
        securities.cutoff_date,
        coalesce({{ add_days('lapses.lapse_date', -1) }}, securities.base_date) as forecast_date,
        case
            when securities.security_type = 'reit' or securities.is_in_reit_index then 'company'
            else securities.forecast_provider
        end as preferred_provider
    from securities
    left join lapses using (snapshot_id, security_id)
),

forecasts as (
    {{ forecasts_on('requests') }}
),

-- The periods that will have closed by the review. The last that has a forecast stays.
outlook_terms as (
    select
        requests.snapshot_id,
        security_id,
        requests.base_date,
        forecast_date as read_on,
        least(
            count(case when {{ results_due('forecasts.period_end') }} < requests.cutoff_date then 1 end), count(*) - 1
        ) as closed_count
    from requests
    inner join forecasts using (security_id, forecast_date, preferred_provider)
    where requests.cutoff_date > requests.base_date
    group by requests.snapshot_id, security_id, requests.base_date, forecast_date
),

restatements as (
    select
        terms.snapshot_id,
        terms.security_id,
        terms.closed_count,
        {{ split_factor('terms.security_id', 'terms.read_on', 'terms.base_date') }} as splits
    from outlook_terms as terms
)

select
    snapshot_id,
    security_id,
    forecasts.period_end,
    forecasts.fiscal_period_end,
    forecasts.period_months,
    forecasts.period_number - coalesce(restatements.closed_count, 0) as period_number,
    forecasts.provider,
    forecasts.dps / coalesce(restatements.splits, 1) as dps,
    forecasts.annual_dps / coalesce(restatements.splits, 1) as annual_dps,
    forecasts.pays_year_end_dividend,
    forecasts.analyst_count,
    forecast_date < requests.base_date as has_lapsed
from requests
inner join forecasts using (security_id, forecast_date, preferred_provider)
left join restatements using (snapshot_id, security_id)
where forecasts.period_number > coalesce(restatements.closed_count, 0)
