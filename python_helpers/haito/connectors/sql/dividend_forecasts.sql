-- Company forecasts, their withdrawals, and the last actual of a company whose results come with no forecast.
-- A blank withdraws nothing. A notice that turns a payment's amount into undecided does, unless the day's summary gives
-- the year a figure. An interim alone is news only if it changes the year, and does not bring a withdrawn one back.
with stated as (
    select
        *,
        dps * split_factor(security_id, date '1900-01-01', share_basis_date) as unsplit_dps
    from dividend_years
    where not is_result and dps is not null
    qualify
        is_outright
        or abs(unsplit_dps - lag(unsplit_dps) over (partition by security_id, year_end order by filing_number)) > 0.005
        is not false
),

undecided as (
    select
        security_id,
        known_date,
        ex_date
    from dividend_figures
    where source = 'notice' and not is_deleted
    window by_notice as (partition by security_id, ex_date order by filing_number)
    qualify
        is_undecided
        and lag(amount) over by_notice is not null
        and known_date is distinct from lead(known_date) over by_notice
),

withdrawals as (
    select
        undecided.security_id,
        undecided.known_date,
        stated.year_end,
        stated.period_months
    from undecided
    inner join stated
        on
            undecided.security_id = stated.security_id
            and undecided.known_date >= stated.known_date
            and undecided.ex_date between stated.year_start and stated.year_end
    qualify
        row_number() over (
            partition by undecided.security_id, undecided.known_date, stated.year_start
            order by stated.filing_number desc
        ) = 1
        and stated.known_date < undecided.known_date
),

company as (
    select
        stated.*,
        max(stated.known_date) filter (stated.is_outright) over (
            partition by stated.security_id, stated.year_end
            order by stated.filing_number
        ) as outright_date
    from stated
    asof left join withdrawals
        on
            stated.security_id = withdrawals.security_id
            and stated.year_end = withdrawals.year_end
            and stated.known_date > withdrawals.known_date
    qualify coalesce(outright_date > withdrawals.known_date, true)
),

last_actuals as (
    select
        results.security_id,
        results.filing_number,
        results.known_date,
        results.share_basis_date,
        results.year_end_dps,
        filings.coming_year_end as year_end,
        greatest(1, months_spanned(filings.coming_year_start, filings.coming_year_end)) as coming_months,
        coming_months as period_months,
        round(results.dps * coming_months / results.period_months, 6) as dps
    from dividend_years as results
    inner join filings using (filing_number)
    anti join stated
        on
            results.security_id = stated.security_id
            and results.year_start < stated.year_start
            and results.known_date >= stated.known_date
    where results.is_result and results.dps is not null
),

forecasts as (
    select
        *,
        'company' as provider
    from company
    union all by name
    select
        *,
        'company' as provider
    from withdrawals
    union all by name
    select
        *,
        'last_actual' as provider
    from last_actuals
)

select
    security_id,
    provider,
    known_date,
    year_end as fiscal_period_end,
    period_months,
    dps,
    year_end_dps,
    share_basis_date,
    dps is null as is_withdrawn
from forecasts
qualify row_number() over (partition by security_id, provider, year_end, known_date order by filing_number desc) = 1
