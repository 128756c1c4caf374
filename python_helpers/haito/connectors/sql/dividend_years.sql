-- Each statement's dividend for the whole fiscal period, per share on the basis of the year-end payment. In the year
-- of a split a company leaves the annual figure blank, or adds payments that are per different shares: then it is the
-- sum of the payments, each restated. A filing that gives only some payments keeps the others from earlier ones.
-- A figure that allows for a coming split goes back to the shares of its own day. `dps` is null if it cannot be told.
with figures as (
    select * from based_figures
    where source = 'summary'
),

statements as (
    select
        dividend_statements.*,
        last_payments.are_interims_settled,
        last_payments.amount is not null as gives_year_end,
        last_payments.written_amount is not null or dividend_statements.annual is not null as is_outright,
        coalesce(figures.share_basis_date, least(dividend_statements.known_date, last_payments.ex_date - 1))
            as share_basis_date
    from dividend_statements
    inner join dividend_payments as last_payments
        on
            dividend_statements.filing_number = last_payments.filing_number
            and dividend_statements.year_end = last_payments.year_end
            and last_payments.quarter = 4
    left join figures
        on
            dividend_statements.filing_number = figures.filing_number
            and dividend_statements.year_end = figures.year_end
            and figures.quarter = if(last_payments.amount is null, 0, 4)
),

-- The interims belong to the year that began on that day, even if its end has since been moved.
latest_payments as (
    select
        statements.filing_number,
        statements.year_end,
        figures.quarter,
        figures.amount,
        figures.written_amount,
        figures.amount / split_factor(figures.security_id, figures.share_basis_date, statements.share_basis_date)
            as restated_amount
    from statements
    inner join figures
        on
            statements.security_id = figures.security_id
            and statements.year_start = figures.year_start
            and statements.filing_number >= figures.filing_number
    where figures.quarter between 1 and 3 or (figures.quarter = 4 and statements.year_end = figures.year_end)
    qualify row_number() over (
        partition by statements.filing_number, statements.year_end, figures.quarter
        order by figures.filing_number desc
    ) = 1
),

totals as (
    select
        filing_number,
        year_end,
        sum(amount) as plain_total,
        sum(coalesce(written_amount, amount)) as written_total,
        sum(restated_amount) as restated_total,
        max(restated_amount) filter (quarter = 4) as year_end_amount
    from latest_payments
    group by all
),

annual as (
    select
        statements.*,
        if(statements.gives_year_end or statements.annual is null, totals.year_end_amount, null) as year_end_dps,
        case
            when year_end_dps is null then statements.annual
            when
                least(abs(statements.annual - totals.plain_total), abs(statements.annual - totals.written_total))
                < 0.005
                then totals.restated_total
            when statements.annual is null and statements.are_interims_settled then totals.restated_total
            else statements.annual
        end as dps,
        least(statements.share_basis_date, statements.known_date) as basis_date,
        split_factor(statements.security_id, basis_date, statements.share_basis_date) as coming_split
    from statements
    left join totals using (filing_number, year_end)
)

select
    security_id,
    filing_number,
    known_date,
    year_start,
    year_end,
    is_result,
    is_outright,
    greatest(1, months_spanned(year_start, year_end)) as period_months,
    basis_date as share_basis_date,
    round(dps * coming_split, 6) as dps,
    round(year_end_dps * coming_split, 6) as year_end_dps
from annual
