-- Bloomberg 2 and 3: what each security brings to a review. The cuts by size and liquidity depend on which share
-- classes are members, so bloomberg_selection makes them, from the orders given here.
with universe as (
    select * from {{ ref('review_universe') }}
    where rulebook = 'bloomberg'
),

rules as (
    select * from {{ ref('index_rules') }}
),

next_forecasts as (
    select * from {{ ref('review_forecasts') }}
    where period_number = 2
),

last_accounts as (
    select * from {{ ref('review_financials') }}
    where periods_back = 1
),

parent as (
    select min(start_date) as first_date
    from {{ ref('stg_memberships') }}
    where universe_id = 'bloomberg_japan'
),

-- Footnote 1: this year and next, by their shares of the coming twelve months.
blends as (
    select
        universe.*,
        coalesce(next_forecasts.annual_dps, universe.annual_dps) as next_dps,
        least(greatest({{ days_between('universe.base_date', 'universe.forecast_period_end') }} / 365e0, 0), 1)
            as this_year_share
    from universe
    left join next_forecasts using (snapshot_id, security_id)
),

facts as (
    select
        blends.index_id,
        blends.basket_number,
        blends.security_id,
        blends.issuer_id,
        blends.price,
        blends.float_cap,
        blends.average_traded_value,
        blends.forecast_provider,
        blends.analyst_count,
        blends.is_forced_in,
        blends.is_forced_out,
        last_accounts.net_income,
        blends.next_dps + blends.this_year_share * (blends.annual_dps - blends.next_dps) as annual_dps,
        -- With no parent index given, every common stock is in it.
        case
            when parent.first_date <= blends.base_date then blends.parent_id is not null
            else coalesce(blends.security_type = 'common', false)
        end as is_in_parent,
        coalesce(blends.security_type = 'reit' or blends.bics_code like rules.reit_bics_code || '%', false) as is_reit,
        rules.exclude_financials
        and coalesce(blends.bics_code like rules.financial_bics_code || '%', blends.is_in_financial_sector, false)
            as is_excluded_financial,
        coalesce(blends.analyst_count, 0) >= rules.min_analysts as passes_analysts,
        coalesce(last_accounts.net_income > 0, false) as passes_profit
    from blends
    inner join rules on blends.index_id = rules.index_id
    left join last_accounts
        on blends.snapshot_id = last_accounts.snapshot_id and blends.security_id = last_accounts.security_id
    cross join parent
),

candidates as (
    select
        facts.*,
        {{ comparable('annual_dps / price') }} as dividend_yield,
        is_in_parent and not is_reit and price is not null as is_candidate
    from facts
)

select
    candidates.*,
    {{ rank_among('is_candidate', 'index_id, basket_number', tie_break()) }} as size_order
from candidates
