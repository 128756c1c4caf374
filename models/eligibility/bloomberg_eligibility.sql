-- Bloomberg 2 and 3 step 1: the candidates, and their issuers by size. The later cuts depend on which share classes are
-- members, so bloomberg_ranks makes them.
with rules as (
    select * from {{ ref('index_rules') }}
),

blends as (
    select * from {{ ref('bloomberg_dividends') }}
),

last_accounts as (
    select * from {{ ref('review_financials') }}
    where periods_back = 1
),

parent as (
    select min(start_date) as first_date
    from {{ ref('market_memberships') }}
    where universe_id = 'bloomberg_japan'
),

-- Variants share a snapshot's stocks and their sizes, unless they tell a REIT by another code.
-- The universe is read in place: DuckDB would copy an import that is used twice.
stocks as (
    select distinct
        universe.snapshot_id,
        rules.reit_bics_code,
        universe.security_id,
        coalesce(universe.issuer_id, universe.security_id) as issuer_id,
        universe.price,
        universe.float_cap,
        -- With no parent index given, every common stock is in it.
        case
            when parent.first_date <= universe.base_date then universe.parent_id is not null
            else coalesce(universe.security_type = 'common', false)
        end as is_in_parent,
        coalesce(universe.security_type = 'reit' or universe.bics_code like rules.reit_bics_code || '%', false)
            as is_reit
    from {{ ref('review_universe') }} as universe
    inner join rules on universe.index_id = rules.index_id
    cross join parent
    where universe.rulebook = 'bloomberg'
),

candidates as (
    select
        stocks.*,
        is_in_parent and not is_reit and price is not null as is_candidate
    from stocks
),

-- Step 1: an issuer's float cap is that of all its classes, in whole sen.
issuers as (
    select
        snapshot_id,
        reit_bics_code,
        issuer_id,
        count(case when is_candidate then 1 end) as class_count,
        sum(round(100 * float_cap)) is not null as has_float_cap,
        row_number() over (
            partition by snapshot_id, reit_bics_code
            order by sum(round(100 * float_cap)) desc nulls last, min(case when is_candidate then security_id end) asc
        ) as size_rank
    from candidates
    group by snapshot_id, reit_bics_code, issuer_id
    having bool_or(is_candidate)
),

facts as (
    select
        candidates.*,
        issuers.class_count,
        issuers.has_float_cap,
        issuers.size_rank,
        blends.forecast_provider,
        blends.analyst_count,
        blends.annual_dps,
        last_accounts.net_income,
        {{ comparable('blends.annual_dps / candidates.price') }} as dividend_yield
    from candidates
    left join issuers
        on
            candidates.snapshot_id = issuers.snapshot_id
            and candidates.reit_bics_code is not distinct from issuers.reit_bics_code
            and candidates.issuer_id = issuers.issuer_id
    left join blends on candidates.snapshot_id = blends.snapshot_id and candidates.security_id = blends.security_id
    left join last_accounts
        on candidates.snapshot_id = last_accounts.snapshot_id and candidates.security_id = last_accounts.security_id
),

screened as (
    select
        universe.index_id,
        universe.basket_number,
        facts.security_id,
        facts.issuer_id,
        facts.price,
        facts.float_cap,
        universe.average_traded_value,
        facts.forecast_provider,
        facts.analyst_count,
        facts.annual_dps,
        universe.is_forced_in,
        universe.is_forced_out,
        facts.net_income,
        facts.dividend_yield,
        facts.is_in_parent,
        facts.is_reit,
        rules.exclude_financials
        and coalesce(universe.bics_code like rules.financial_bics_code || '%', universe.is_in_financial_sector, false)
            as is_excluded_financial,
        -- Step 4: three analysts, and a profit in the latest year.
        coalesce(facts.analyst_count, 0) >= rules.min_analysts as passes_analysts,
        coalesce(facts.net_income > 0, false) as passes_profit,
        facts.is_candidate,
        facts.size_rank,
        facts.is_candidate and facts.has_float_cap and facts.size_rank <= rules.size_count as is_large,
        facts.is_candidate and facts.class_count > 1 as has_other_classes
    from {{ ref('review_universe') }} as universe
    inner join rules on universe.index_id = rules.index_id
    inner join facts
        on
            universe.snapshot_id = facts.snapshot_id
            and rules.reit_bics_code is not distinct from facts.reit_bics_code
            and universe.security_id = facts.security_id
    where universe.rulebook = 'bloomberg'
)

-- Step 5 may fill spare seats with any payer outside finance.
select
    screened.*,
    is_candidate and float_cap is not null and not is_excluded_financial and coalesce(dividend_yield > 0, false)
        as may_fill
from screened
