-- TSE I and II.3(1)b step 1: the members of TOPIX 1000 and the REIT index, less the exclusions, sorted into portfolios.
with universe as (
    select * from {{ ref('review_universe') }}
    where rulebook = 'tse'
),

rules as (
    select * from {{ ref('index_rules') }}
),

designations as (
    select * from {{ ref('market_designations') }}
    where coalesce(exchange, 'tokyo') = 'tokyo'
),

endings as (
    select * from {{ ref('market_endings') }}
),

base_dates as (
    select distinct base_date from {{ ref('review_dates') }}
    where rulebook = 'tse'
),

spells as (
    select
        security_id,
        designation,
        start_date,
        end_date
    from designations
    union all
    select
        security_id,
        'pending_reorganisation' as designation,
        reorganisation_known_date as start_date,
        delisting_date as end_date
    from endings
),

notices as (
    select
        base_dates.base_date,
        spells.security_id,
        bool_or(spells.designation = 'pending_reorganisation') as is_reorganising,
        bool_or(spells.designation in ('to_be_delisted', 'special_alert')) as is_designated,
        bool_or(spells.designation = 'topix_phase_out') as is_phasing_out
    from base_dates
    inner join spells on {{ within('base_dates.base_date', 'spells.start_date', 'spells.end_date') }}
    group by base_dates.base_date, spells.security_id
),

facts as (
    select
        index_id,
        universe.basket_number,
        security_id,
        universe.price,
        universe.float_cap,
        universe.average_traded_value,
        universe.fiscal_year_end_month,
        universe.annual_dps,
        universe.forecast_provider,
        universe.is_forced_in,
        universe.is_forced_out,
        universe.shares_outstanding,
        universe.topix_factor,
        rules.reit_cap_share,
        rules.reit_count,
        {{ comparable('universe.annual_dps / universe.price') }} as dividend_yield,
        universe.parent_id is not null as is_in_parent,
        coalesce(universe.parent_id = 'tse_reit', universe.security_type = 'reit', false) as is_reit,
        universe.cutoff_date > rules.reit_screen_date as has_reit_screen,
        coalesce(notices.is_reorganising, false) as is_reorganising,
        coalesce(notices.is_designated, false) as is_designated,
        case when year(universe.cutoff_date) = rules.phase_out_year then coalesce(notices.is_phasing_out, false) end
            as is_phasing_out
    from universe
    inner join rules using (index_id)
    left join notices using (base_date, security_id)
),

-- II.3(1)a: a stock's market cap is that of TOPIX, and a REIT's is its whole.
classified as (
    select
        facts.*,
        round(case when is_reit then price * shares_outstanding else float_cap * topix_factor end, 2) as market_cap,
        not is_reorganising and not is_designated and not coalesce(is_phasing_out, false) as is_in_good_standing,
        -- Portfolios 1 and 3 close their books in the first or third quarter, and 2 and 4 in the others.
        case when is_reit then 3 else 1 end
        + case when fiscal_year_end_month in (4, 5, 6, 10, 11, 12) then 1 else 0 end as nearest_portfolio,
        coalesce(fiscal_year_end_month % 3 = 0, false) as closes_with_quarter,
        coalesce(fiscal_year_end_month % 3 = 2, false) as closes_month_before
    from facts
),

{% set by_size = 'market_cap desc nulls last, security_id' %}
{% set may_top_up = '(is_reit and is_in_parent and is_in_good_standing and market_cap is not null'
    ~ ' and (closes_with_quarter or closes_month_before))' %}
reit_places as (
    select
        classified.*,
        case
            when is_reit and is_in_parent and has_reit_screen and market_cap is not null
                then {{ share_ahead('market_cap', 'index_id, basket_number, is_reit, is_in_parent', by_size) }}
        end as reit_share_ahead,
        {{ rank_among(may_top_up, 'index_id, basket_number, nearest_portfolio', 'closes_month_before, ' ~ by_size) }}
            as top_up_place
    from classified
),

-- The REIT screen keeps the top 80%. A portfolio left with fewer than five takes its next largest REITs, and then
-- those that close their books a month earlier.
screened as (
    select
        reit_places.*,
        coalesce(has_reit_screen and top_up_place <= reit_count, false) as is_among_first_reits
    from reit_places
),

judged as (
    select
        screened.*,
        closes_with_quarter or is_among_first_reits as passes_year_end,
        reit_share_ahead < {{ comparable('reit_cap_share') }} or (is_among_first_reits and reit_share_ahead is not null)
            as passes_reit_size
    from screened
)

select
    judged.*,
    is_in_parent and market_cap is not null and is_in_good_standing and passes_year_end
    and coalesce(passes_reit_size, true) as is_in_portfolio
from judged
