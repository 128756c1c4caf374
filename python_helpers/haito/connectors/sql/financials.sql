-- Full-year results. A correction is a new row, and keeps whatever it does not restate. IFRS and US GAAP filers report
-- no ordinary profit, so net income stands in. Older files give only net assets, which include minority interests:
-- where the equity ratio shows that those matter, shareholders' equity is total assets times that ratio.
with reports as (
    select
        security_id,
        known_date,
        filing_number,
        net_income,
        year_end as fiscal_period_end,
        case
            when regexp_matches(document_type, '_(IFRS|JMIS)$') then 'ifrs'
            when document_type like '%_US' then 'us_gaap'
            when is_reit or document_type like '%NonConsolidated_JP' then 'jgaap_parent'
            when document_type like '%Consolidated_JP' then 'jgaap_consolidated'
        end as accounting_basis,
        ordinary_profit is null and net_income is not null and accounting_basis in ('ifrs', 'us_gaap')
            as is_profit_stand_in,
        if(is_profit_stand_in, net_income, ordinary_profit) as recurring_profit,
        coalesce(
            shareholders_equity,
            if(
                abs(net_assets / nullif(total_assets, 0) - equity_ratio) > 0.001,
                total_assets * equity_ratio,
                net_assets
            ),
            total_assets * equity_ratio
        ) as equity,
        total_dividends,
        case
            when coalesce(paid_per_unit, paid_annual) = 0 then 0
            when split_factor(security_id, year_start, known_date) = 1
                then coalesce(paid_per_unit, paid_annual) * (shares_issued - coalesce(treasury_shares, 0))
        end as implied_dividends
    from filings
    where is_full_year
)

select
    security_id,
    fiscal_period_end,
    known_date,
    accounting_basis,
    last_value(net_income ignore nulls) over versions as net_income,
    last_value(recurring_profit ignore nulls) over versions as recurring_profit,
    last_value(equity ignore nulls) over versions as shareholders_equity,
    coalesce(
        last_value(total_dividends ignore nulls) over versions,
        last_value(implied_dividends ignore nulls) over versions
    ) as total_dividends,
    is_profit_stand_in
from reports
window versions as (partition by security_id, fiscal_period_end, accounting_basis order by filing_number)
qualify
    filing_number = max(filing_number) over (partition by security_id, fiscal_period_end, accounting_basis, known_date)
