-- Bloomberg 2 and 3 step 1: the candidates, and their issuers by size. The later cuts depend on which share classes are
-- members, so bloomberg_ranks makes them.
with universe as (
    select * from {{ ref('review_universe') }}
    where rulebook = 'bloomberg'
),

rules as (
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

facts as (
    select
        index_id,
        universe.basket_number,
        security_id,
        coalesce(universe.issuer_id, security_id) as issuer_id,
        universe.price,
        universe.float_cap,
        universe.average_traded_value,
        blends.forecast_provider,
        blends.analyst_count,
        blends.annual_dps,
        universe.is_forced_in,
        universe.is_forced_out,
        last_accounts.net_income,
        {{ comparable('blends.annual_dps / universe.price') }} as dividend_yield,
        -- With no parent index given, every common stock is in it.
        case
            when parent.first_date <= universe.base_date then universe.parent_id is not null
            else coalesce(universe.security_type = 'common', false)
        end as is_in_parent,
        coalesce(universe.security_type = 'reit' or universe.bics_code like rules.reit_bics_code || '%', false)
            as is_reit,
        rules.exclude_financials
        and coalesce(universe.bics_code like rules.financial_bics_code || '%', universe.is_in_financial_sector, false)
            as is_excluded_financial,
        -- Step 4: three analysts, and a profit in the latest year.
        coalesce(blends.analyst_count, 0) >= rules.min_analysts as passes_analysts,
        coalesce(last_accounts.net_income > 0, false) as passes_profit
    from universe
    inner join rules using (index_id)
    left join blends using (snapshot_id, security_id)
    left join last_accounts using (snapshot_id, security_id)
    cross join parent
),

candidates as (
    select
        facts.*,
        is_in_parent and not is_reit and price is not null as is_candidate
    from facts
),

-- Step 1: an issuer's float cap is that of all its classes, in whole sen.
issuers as (
    select
        index_id,
        basket_number,
        issuer_id,
        count(case when is_candidate then 1 end) as class_count,
        sum(round(100 * float_cap)) is not null as has_float_cap,
        row_number() over (
            partition by index_id, basket_number
            order by sum(round(100 * float_cap)) desc nulls last, min(case when is_candidate then security_id end) asc
        ) as size_rank
    from candidates
    group by index_id, basket_number, issuer_id
    having bool_or(is_candidate)
)

select
    candidates.*,
    issuers.size_rank,
    candidates.is_candidate and issuers.has_float_cap and issuers.size_rank <= rules.size_count as is_large,
    candidates.is_candidate and issuers.class_count > 1 as has_other_classes,
    -- Step 5 may fill spare seats with any payer outside finance.
    candidates.is_candidate and candidates.float_cap is not null and not candidates.is_excluded_financial
    and coalesce(candidates.dividend_yield > 0, false) as may_fill
from candidates
inner join rules using (index_id)
left join issuers using (index_id, basket_number, issuer_id)
