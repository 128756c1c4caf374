-- The demo's forecasts. A company gives its plan with its results and may revise it once. Providers cover the larger
-- companies a few days later, each with its own view. Bloomberg also forecasts the year after.
with companies as (
    select * from {{ ref('synthetic_companies') }}
),

periods as (
    select * from {{ ref('synthetic_periods') }}
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

providers (provider, covered_ranks, delay_days, disagreement, years_ahead) as (
    values
    ('company', null, 0, 0.00, 0),
    ('nikkei', 320, 1, 0.02, 0),
    ('toyo_keizai', 1100, 3, 0.04, 0),
    ('nomura', 600, 2, 0.06, 0),
    ('bloomberg', 1200, 2, 0.06, 0),
    ('bloomberg', 1200, 2, 0.10, 1)
),

announcements as (
    select
        *,
        plan_date as announced_date,
        planned_dps - interim_dps as company_year_end_dps
    from periods
    union all
    select
        *,
        revision_date as announced_date,
        revised_year_end_dps as company_year_end_dps
    from periods
    where revised_year_end_dps <> planned_dps - interim_dps
),

-- A newcomer starts with the latest forecast for the period in progress. A new holding company waits for its results.
forecasts as (
    select
        announcements.security_id,
        providers.provider,
        greatest(
            announcements.announced_date + providers.delay_days,
            if(companies.origin = 'founder', null, companies.listing_date)
        ) as known_date,
        last_day(announcements.fiscal_period_end + to_years(providers.years_ahead)) as fiscal_period_end,
        if(providers.years_ahead = 0, announcements.period_months, 12) as forecast_months,
        forecast_months / announcements.period_months as scale,
        announcements.interim_dps * scale as interim_dps,
        {{ synthetic_uniform('view', 'companies.security_id, provider, announced_date') }} as opinion,
        announcements.company_year_end_dps * scale * (1 + providers.disagreement * (2 * opinion - 0.7)) as year_end_dps,
        if(
            providers.provider = 'bloomberg',
            greatest(1, cast(21 - 2.6 * ln(companies.size_rank) - 5 * opinion as integer)),
            null
        ) as analyst_count
    from announcements
    inner join companies on announcements.security_id = companies.security_id
    inner join providers
        on
            providers.provider = 'company'
            or (companies.size_rank <= providers.covered_ranks and companies.security_type <> 'reit')
    where
        companies.role <> 'unguided' and announcements.report_date > companies.listing_date
        and (companies.origin <> 'successor' or announcements.announced_date > companies.listing_date)
        and known_date < companies.delisting_date and known_date <= {{ synthetic_last_date() }}
    qualify
        row_number() over (
            partition by
                announcements.security_id, announcements.fiscal_period_end, providers.provider, providers.years_ahead,
                known_date
            order by announcements.announced_date desc
        ) = 1
)

select
    forecasts.security_id,
    forecasts.provider,
    forecasts.known_date,
    forecasts.fiscal_period_end,
    round((forecasts.interim_dps + forecasts.year_end_dps) / coalesce(actions.split_multiple, 1), 2) as dps,
    forecasts.forecast_months as period_months,
    round(forecasts.year_end_dps / coalesce(actions.split_multiple, 1), 2) as year_end_dps,
    forecasts.analyst_count,
    forecasts.known_date as share_basis_date,
    false as is_withdrawn
from forecasts
asof left join actions on forecasts.security_id = actions.security_id and forecasts.known_date >= actions.ex_date
union all
select
    actions.security_id,
    'nikkei' as provider,
    actions.known_date,
    periods.fiscal_period_end,
    null as dps,
    periods.period_months,
    null as year_end_dps,
    null as analyst_count,
    actions.known_date as share_basis_date,
    true as is_withdrawn
from actions
asof inner join periods on actions.security_id = periods.security_id and actions.known_date >= periods.plan_date
where actions.event = 'withdrawal'
