-- Company forecasts for a whole fiscal period, per share on the basis of the year-end payment. In the year of a split
-- a company leaves the annual figure blank, or adds payments that are per different shares: then it is the sum of the
-- payments, each restated. A revision that gives only some payments keeps the others from earlier filings.
-- A forecast that allows for a coming split goes back to the shares of its own day.
with figures as (
    select * from based_figures
    where source = 'summary'
),

forecasts as (
    select
        statements.*,
        figures.share_basis_date
    from dividend_statements as statements
    inner join figures
        on
            statements.filing_number = figures.filing_number
            and statements.year_end = figures.year_end
            and figures.quarter = if(statements.payments[4] is null, 0, 4)
    where not statements.is_result
),

latest_payments as (
    select
        forecasts.filing_number,
        forecasts.year_end,
        figures.amount,
        figures.amount / split_factor(figures.security_id, figures.share_basis_date, forecasts.share_basis_date)
            as restated_amount
    from forecasts
    inner join figures
        on
            forecasts.security_id = figures.security_id
            and forecasts.year_end = figures.year_end
            and forecasts.filing_number >= figures.filing_number
    where figures.quarter > 0
    qualify row_number() over (
        partition by forecasts.filing_number, forecasts.year_end, figures.quarter
        order by figures.filing_number desc
    ) = 1
),

totals as (
    select
        filing_number,
        year_end,
        count(*) as payment_count,
        round(sum(amount), 6) as plain_total,
        round(sum(restated_amount), 6) as restated_total
    from latest_payments
    group by all
),

annual as (
    select
        forecasts.*,
        case
            when forecasts.payments[4] is null then forecasts.annual
            when abs(forecasts.annual - totals.plain_total) < 0.005 then totals.restated_total
            when forecasts.annual is null and totals.payment_count > 1 then totals.restated_total
            else forecasts.annual
        end as dps,
        least(forecasts.share_basis_date, forecasts.known_date) as basis_date,
        split_factor(forecasts.security_id, basis_date, forecasts.share_basis_date) as coming_split
    from forecasts
    left join totals using (filing_number, year_end)
)

select
    security_id,
    known_date,
    round(dps * coming_split, 6) as dps,
    basis_date as share_basis_date,
    'company' as provider,
    year_end as fiscal_period_end,
    greatest(1, months_spanned(year_start, year_end)) as period_months,
    round(payments[4] * coming_split, 6) as year_end_dps
from annual
where dps is not null
qualify row_number() over (partition by security_id, year_end, known_date order by filing_number desc) = 1
