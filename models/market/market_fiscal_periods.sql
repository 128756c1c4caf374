-- Each fiscal period, as the forecasts of each day state it. A period is whole months, so 20 and 31 March end the same
-- one. It is abandoned when a later forecast or report shows that the company has changed its year-end, and closed
-- then, or when its results are known, or three months after its end.
with forecasts as (
    select * from {{ ref('stg_dividend_forecasts') }}
),

reports as (
    select distinct
        security_id,
        last_day(fiscal_period_end) as period_end,
        known_date
    from {{ ref('stg_financials') }}
),

-- A security's first row also describes the time before it.
usual_lengths as (
    select
        security_id,
        end_date,
        fiscal_period_months,
        case
            when effective_date = min(effective_date) over (partition by security_id) then date '0001-01-01'
            else effective_date
        end as start_date
    from {{ ref('market_securities') }}
),

-- Neither a withdrawal nor last year's dividend carried forward says when the year ends.
statements as (
    select
        forecasts.security_id,
        last_day(forecasts.fiscal_period_end) as period_end,
        forecasts.known_date,
        coalesce(forecasts.period_months, 0) as stated_months,
        max(coalesce(forecasts.period_months, usual_lengths.fiscal_period_months, 12)) as period_months,
        bool_or(not forecasts.is_withdrawn and forecasts.provider <> 'last_actual') as is_forecast
    from forecasts
    left join usual_lengths
        on
            forecasts.security_id = usual_lengths.security_id
            and {{ within('forecasts.known_date', 'usual_lengths.start_date', 'usual_lengths.end_date') }}
    group by
        forecasts.security_id, last_day(forecasts.fiscal_period_end), forecasts.known_date,
        coalesce(forecasts.period_months, 0)
),

stated as (
    select
        statements.*,
        {{ add_months(add_days('period_end', 1), '-period_months') }} as period_start
    from statements
),

periods as (
    select distinct
        security_id,
        period_start,
        period_end
    from stated
),

-- Without `distinct`, DuckDB joins the statements below on their dates before it pairs the securities.
rivals as (
    select distinct
        periods.*,
        other_periods.period_start as rival_start,
        other_periods.period_end as rival_end
    from periods
    inner join periods as other_periods on periods.security_id = other_periods.security_id
    where
        other_periods.period_end <> periods.period_end
        and other_periods.period_start <= periods.period_end
        and other_periods.period_end >= periods.period_start
),

contradictions as (
    select
        rivals.security_id,
        rivals.period_start,
        rivals.period_end,
        stated.known_date as contradicted_on
    from rivals
    inner join stated
        on
            rivals.security_id = stated.security_id
            and rivals.rival_start = stated.period_start
            and rivals.rival_end = stated.period_end
    where stated.is_forecast
    union all
    select
        periods.*,
        reports.known_date as contradicted_on
    from periods
    inner join reports
        on
            periods.security_id = reports.security_id
            and {{ within('reports.period_end', 'periods.period_start', 'periods.period_end') }}
),

abandonments as (
    select
        security_id,
        period_start,
        period_end,
        stated.known_date,
        min(contradictions.contradicted_on) as abandoned_date
    from stated
    inner join contradictions using (security_id, period_start, period_end)
    where contradictions.contradicted_on > stated.known_date
    group by security_id, period_start, period_end, stated.known_date
),

results as (
    select
        periods.security_id,
        periods.period_end,
        min(reports.known_date) as results_date
    from periods
    inner join reports on periods.security_id = reports.security_id and periods.period_end <= reports.period_end
    group by periods.security_id, periods.period_end
)

select
    security_id,
    period_end,
    known_date,
    stated.stated_months,
    stated.period_months,
    period_start,
    stated.is_forecast,
    abandonments.abandoned_date,
    least(abandonments.abandoned_date, results.results_date, {{ add_months(add_days('period_end', 1), 3) }})
        as closing_date
from stated
left join abandonments using (security_id, period_start, period_end, known_date)
left join results using (security_id, period_end)
