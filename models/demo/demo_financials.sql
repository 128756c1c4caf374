-- The demo's accounts. Each company has one main standard, and one in ten also files parent-only figures, which differ.
-- A newcomer discloses its past on its first day. A new holding company has none.
with companies as (
    select * from {{ ref('synthetic_companies') }}
),

periods as (
    select * from {{ ref('synthetic_periods') }}
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

shares as (
    select * from {{ ref('demo_shares') }}
),

reports as (
    select
        periods.*,
        if(companies.origin = 'founder', periods.report_date, greatest(periods.report_date, companies.listing_date))
            as known_date,
        greatest(periods.fiscal_period_end, companies.listing_date) as count_date,
        case
            when companies.security_type = 'reit' or companies.serial % 25 = 1 then ['jgaap_parent']
            when companies.serial % 25 = 2 then ['us_gaap']
            when companies.serial % 10 = 3 then ['ifrs', 'jgaap_parent']
            when companies.serial % 10 = 4 then ['ifrs']
            else ['jgaap_consolidated']
        end as bases
    from periods
    inner join companies on periods.security_id = companies.security_id
    where
        periods.report_date < companies.delisting_date and periods.report_date <= {{ synthetic_last_date() }}
        and (companies.origin <> 'successor' or periods.report_date > companies.listing_date)
),

filings as (
    select
        reports.*,
        shares.shares_outstanding / coalesce(actions.split_multiple, 1) as original_shares,
        unnest(reports.bases) as accounting_basis
    from reports
    asof inner join shares on reports.security_id = shares.security_id and reports.count_date >= shares.effective_date
    asof left join actions on reports.security_id = actions.security_id and reports.count_date >= actions.ex_date
)

select
    security_id,
    fiscal_period_end,
    known_date,
    accounting_basis,
    round(book_per_share * original_shares * if(accounting_basis = bases[1], 1, 0.7), -5) as shareholders_equity,
    round(shareholders_equity * return_on_equity, -4) as net_income,
    round(net_income * if(net_income > 0, 1.45, 0.8), -4) as recurring_profit,
    round((interim_dps + actual_year_end_dps) * original_shares) as total_dividends
from filings
