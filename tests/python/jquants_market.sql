-- The demo market twice over: as J-Quants would publish it (jquants_*), and as the input tables that say the same
-- (carried_*). Both read the demo's tables, and cover the days from `first_day`.
-- The rules left out object to semi joins, to `*` and to quoting J-Quants' headings.
-- sqlfluff:exclude_rules:AM04,AM07,RF02,RF06,ST06,ST07

-- J-Quants has Tokyo listings only, with no BICS code, issuer, special quote or base price.
create table carried_securities as
select
    security_id,
    greatest(effective_date, getvariable('first_day')) as effective_date,
    security_type,
    name,
    tse_sector_code,
    fiscal_year_end_month,
    fiscal_period_months
from securities
where
    exchange = 'tokyo'
    and security_id in (
        select prices.security_id from prices
        where prices.trade_date >= getvariable('first_day')
    )
    -- The lists below know one life for each code.
    and security_id not in (
        select repeated.security_id from securities as repeated
        group by repeated.security_id
        having count(*) > 1
    );

create table carried_prices as
select
    security_id,
    trade_date,
    close,
    traded_value,
    volume
from prices
semi join carried_securities using (security_id)
where coalesce(exchange, 'tokyo') = 'tokyo' and trade_date >= getvariable('first_day');

create table carried_corporate_actions as
select * replace (null as known_date) from corporate_actions
semi join carried_securities using (security_id)
where ex_date > getvariable('first_day') and ex_date <= (select max(trade_date) from carried_prices);

create table lives as
select
    carried_securities.*,
    endings.ex_date as end_date
from carried_securities
left join carried_corporate_actions as endings
    on
        carried_securities.security_id = endings.security_id
        and endings.action_type in ('delisting', 'merger', 'share_transfer');

-- The REIT index is not in J-Quants, so it is every listed REIT.
create table carried_memberships as
select * replace (greatest(start_date, getvariable('first_day')) as start_date) from memberships
semi join carried_securities using (security_id)
where universe_id in ('nikkei225', 'topix', 'topix1000') and coalesce(end_date > getvariable('first_day'), true)
union all by name
select
    'tse_reit' as universe_id,
    security_id,
    effective_date as start_date,
    end_date
from lives
where security_type = 'reit';

create table carried_dividend_forecasts as
select * from dividend_forecasts
semi join carried_securities using (security_id)
where provider = 'company' and known_date >= getvariable('first_day');

-- A summary has one set of accounts, and no ordinary profit under IFRS or US GAAP.
create table carried_financials as
select * replace (if(accounting_basis like 'jgaap%', recurring_profit, net_income) as recurring_profit)
from financials
semi join carried_securities using (security_id)
qualify row_number() over (partition by security_id, fiscal_period_end order by accounting_basis) = 1;

-- Share counts come with the results, and have no free float.
create table carried_shares as
select distinct
    reports.security_id,
    reports.known_date as effective_date,
    shares.shares_outstanding
from carried_financials as reports
asof inner join shares on reports.security_id = shares.security_id and reports.known_date >= shares.effective_date
where reports.known_date >= getvariable('first_day');

create table carried_dividends as
select * exclude (approved_date) from dividends
semi join carried_securities using (security_id)
where ex_date > getvariable('first_day');

create macro local_code(code) as rpad(code, 5, '0');

-- A list for each day on which it changes.
create table jquants_master as
with days as (
    select unnest([effective_date, end_date]) as list_date from lives
    union
    select unnest([start_date, end_date]) as list_date from carried_memberships
)

select
    days.list_date as "Date",
    local_code(lives.security_id) as "Code",
    lives.name as "CoName",
    coalesce(lives.tse_sector_code, '9999') as "S33",
    case max(spells.universe_id) when 'topix1000' then 'TOPIX Mid400' when 'topix' then 'TOPIX Small 2' else '-' end
        as "ScaleCat",
    if(lives.security_type in ('reit', 'fund'), '0109', '0111') as "Mkt",
    case lives.security_type
        when 'common' then '011'
        when 'preferred' then '012'
        when 'reit' then '013'
        when 'fund' then '014'
        when 'foreign' then '021'
    end as "ProdCat"
from days
inner join lives on days.list_date >= lives.effective_date and days.list_date < coalesce(lives.end_date, 'infinity')
left join carried_memberships as spells
    on
        lives.security_id = spells.security_id
        and spells.universe_id like 'topix%'
        and days.list_date >= spells.start_date
        and days.list_date < coalesce(spells.end_date, 'infinity')
group by days.list_date, lives.security_id, lives.name, lives.tse_sector_code, lives.security_type;

create table jquants_bars as
select
    bars.trade_date as "Date",
    local_code(bars.security_id) as "Code",
    bars.close as "C",
    bars.volume as "Vo",
    bars.traded_value as "Va",
    round(coalesce(1 / splits.ratio, 1), 6) as "AdjFactor"
from carried_prices as bars
left join carried_corporate_actions as splits
    on bars.security_id = splits.security_id and bars.trade_date = splits.ex_date and splits.action_type = 'split';

-- A forecast that comes with the previous period's results is in that report. Any other is a revision.
create table jquants_summary as
with reports as (
    select
        reports.*,
        coalesce(lives.fiscal_period_months, 12) as month_count,
        lives.security_type = 'reit' as is_reit,
        last_day(reports.fiscal_period_end + to_months(month_count)) as next_period_end
    from carried_financials as reports
    inner join lives using (security_id)
)

select
    reports.known_date as "DiscDate",
    local_code(reports.security_id) as "Code",
    'FYFinancialStatements_' || case
        when reports.is_reit then 'Consolidated_REIT'
        when reports.accounting_basis = 'ifrs' then 'Consolidated_IFRS'
        when reports.accounting_basis = 'us_gaap' then 'Consolidated_US'
        when reports.accounting_basis = 'jgaap_parent' then 'NonConsolidated_JP'
        else 'Consolidated_JP'
    end as "DocType",
    reports.fiscal_period_end as "CurPerEn",
    reports.fiscal_period_end as "CurFYEn",
    reports.next_period_end as "NxtFYEn",
    if(reports.accounting_basis like 'jgaap%', reports.recurring_profit, null) as "OdP",
    reports.net_income as "NP",
    reports.shareholders_equity as "ShEq",
    reports.total_dividends as "DivTotalAnn",
    carried_shares.shares_outstanding as "ShOutFY",
    if(reports.is_reit, null, first_forecasts.year_end_dps) as "NxFDivFY",
    if(reports.is_reit, null, first_forecasts.dps) as "NxFDivAnn",
    if(reports.is_reit, first_forecasts.dps, null) as "NxFDivUnit"
from reports
left join carried_shares
    on reports.security_id = carried_shares.security_id and reports.known_date = carried_shares.effective_date
left join carried_dividend_forecasts as first_forecasts
    on
        reports.security_id = first_forecasts.security_id
        and reports.known_date = first_forecasts.known_date
        and reports.next_period_end = first_forecasts.fiscal_period_end
union all by name
select
    revisions.known_date as "DiscDate",
    local_code(revisions.security_id) as "Code",
    if(revisions.period_months = 6, 'REIT', '') || 'DividendForecastRevision' as "DocType",
    revisions.fiscal_period_end as "CurFYEn",
    if(revisions.period_months = 6, null, revisions.year_end_dps) as "FDivFY",
    if(revisions.period_months = 6, null, revisions.dps) as "FDivAnn",
    if(revisions.period_months = 6, revisions.dps, null) as "FDivUnit"
from carried_dividend_forecasts as revisions
anti join reports
    on
        revisions.security_id = reports.security_id
        and revisions.known_date = reports.known_date
        and revisions.fiscal_period_end = reports.next_period_end;

-- A notice of each forecast and each decision, and a deletion of each forecast payment that is never made.
create table jquants_dividend as
with payments as (
    select
        security_id,
        ex_date,
        sum(forecast_dps) as forecast_dps,
        sum(actual_dps) as actual_dps,
        sum(forecast_dps) filter (is_special) as special_dps,
        max(actual_known_date) as actual_known_date
    from carried_dividends
    group by security_id, ex_date
),

notices as (
    select
        security_id,
        ex_date - 1 as "PubDate",
        1 as "StatCode",
        2 as "FRCode",
        forecast_dps as "DivRate",
        special_dps as "SpecDivRate",
        ex_date as "ExDate"
    from payments
    union all by name
    select
        security_id,
        actual_known_date as "PubDate",
        1 as "StatCode",
        1 as "FRCode",
        actual_dps as "DivRate",
        special_dps as "SpecDivRate",
        ex_date as "ExDate"
    from payments
    where actual_known_date is not null
    union all by name
    select distinct
        forecasts.security_id,
        forecasts.fiscal_period_end - 10 as "PubDate",
        3 as "StatCode",
        forecasts.fiscal_period_end as "RecDate"
    from carried_dividend_forecasts as forecasts
    anti join payments
        on
            forecasts.security_id = payments.security_id
            and forecasts.fiscal_period_end - payments.ex_date between 0 and 7
)

select
    * exclude (security_id),
    local_code(security_id) as "Code",
    row_number() over () as "RefNo"
from notices;
