-- Each forecast, scaled to twelve months, with the first day on which it no longer holds: its provider has revised it,
-- the period's results are known, or the period ended more than three months ago.
with forecasts as (
    select * from {{ ref('stg_dividend_forecasts') }}
),

financials as (
    select * from {{ ref('stg_financials') }}
),

securities as (
    select * from {{ ref('market_securities') }}
),

changes as (
    select * from {{ ref('market_capital_changes') }}
),

splits as (
    select
        security_id,
        {{ trading_day_from('actions.ex_date') }} as ex_date,
        ratio
    from {{ ref('stg_corporate_actions') }} as actions
    where action_type = 'split'
),

bases as (
    select distinct
        security_id,
        known_date,
        share_basis_date
    from forecasts
    where share_basis_date > known_date
),

-- A split that a delisting overtakes never applies. A forecast given ahead on its shares goes back on the old ones.
overtaken as (
    select
        bases.security_id,
        bases.known_date,
        bases.share_basis_date,
        {{ array_product(collect_in_order('splits.ratio', 'splits.ex_date')) }} as split_ratio
    from bases
    inner join splits
        on
            bases.security_id = splits.security_id
            and bases.known_date < splits.ex_date
            and bases.share_basis_date >= splits.ex_date
    left join changes on splits.security_id = changes.security_id and splits.ex_date = changes.ex_date
    where changes.security_id is null
    group by bases.security_id, bases.known_date, bases.share_basis_date
),

periods as (
    select distinct
        security_id,
        fiscal_period_end
    from forecasts
),

results as (
    select
        periods.security_id,
        periods.fiscal_period_end,
        min(financials.known_date) as results_date
    from periods
    inner join financials
        on
            periods.security_id = financials.security_id
            and periods.fiscal_period_end <= last_day(financials.fiscal_period_end)
    group by periods.security_id, periods.fiscal_period_end
),

-- A security's first row also describes the time before it.
period_lengths as (
    select
        security_id,
        end_date,
        fiscal_period_months,
        case
            when effective_date = min(effective_date) over (partition by security_id) then date '0001-01-01'
            else effective_date
        end as start_date
    from securities
)

select
    forecasts.security_id,
    forecasts.provider,
    forecasts.fiscal_period_end,
    forecasts.known_date,
    least(
        lead(forecasts.known_date) over (
            partition by forecasts.security_id, forecasts.provider, forecasts.fiscal_period_end
            order by forecasts.known_date, coalesce(forecasts.share_basis_date, forecasts.known_date)
        ),
        results.results_date,
        {{ add_months(add_days('forecasts.fiscal_period_end', 1), 3) }}
    ) as end_date,
    forecasts.dps * coalesce(overtaken.split_ratio, 1)
    * (12 / cast(coalesce(forecasts.period_months, period_lengths.fiscal_period_months, 12) as double)) as annual_dps,
    forecasts.year_end_dps,
    forecasts.analyst_count,
    coalesce(forecasts.share_basis_date, forecasts.known_date) as share_basis_date
from forecasts
left join results
    on forecasts.security_id = results.security_id and forecasts.fiscal_period_end = results.fiscal_period_end
left join overtaken
    on
        forecasts.security_id = overtaken.security_id
        and forecasts.known_date = overtaken.known_date
        and forecasts.share_basis_date = overtaken.share_basis_date
left join period_lengths
    on
        forecasts.security_id = period_lengths.security_id
        and {{ within('forecasts.known_date', 'period_lengths.start_date', 'period_lengths.end_date') }}
