-- The payers that a review could not rank for want of a forecast: members, and those whose last dividends would have
-- won a seat.
{{ config(materialized='ephemeral') }}

with reviews as (
    select * from {{ ref('index_baskets') }}
    where basket_kind = 'review' and basket_source = 'review'
),

rules as (
    select * from {{ ref('index_rules') }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
    where not is_special
),

forecasts as (
    select * from {{ ref('market_forecasts') }}
),

cuts as (
    select * from {{ ref('review_cuts') }}
),

-- A missing forecast has no analysts and lowers DOE, so those screens say no more than that it is missing.
{% set other_failures = array_where(
    'decisions.screens', 'screen',
    "not screen.passed and screen.reason not in ('no_forecast', 'few_analysts', 'low_doe')"
) %}
unranked as (
    select
        index_id,
        basket_number,
        reviews.base_date,
        decisions.security_id,
        decisions.was_member or decisions.is_selected as is_member,
        decisions.price,
        decisions.float_cap,
        decisions.portfolio
    from {{ ref('review_decisions') }} as decisions
    inner join reviews using (index_id, basket_number)
    where decisions.annual_dps is null and decisions.price is not null and {{ array_length(other_failures) }} = 0
),

days as (
    select distinct
        security_id,
        base_date
    from unranked
),

paid as (
    select
        days.security_id,
        days.base_date,
        coalesce(dividends.actual_dps, dividends.forecast_dps)
        / {{ split_factor('days.security_id', add_days('dividends.ex_date', -1), 'days.base_date') }} as dps
    from days
    inner join dividends on days.security_id = dividends.security_id and days.base_date >= dividends.ex_date
    where dividends.ex_date > {{ add_months('days.base_date', -12) }}
),

last_years as (
    select
        security_id,
        base_date,
        sum(dps) as dps
    from paid
    group by security_id, base_date
),

-- For a company with no rows in `dividends`.
last_forecasts as (
    select
        days.security_id,
        days.base_date,
        forecasts.annual_dps
        / {{ split_factor('days.security_id', 'forecasts.share_basis_date', 'days.base_date') }} as dps
    from days
    inner join forecasts on days.security_id = forecasts.security_id and days.base_date >= forecasts.start_date
    where forecasts.end_date > {{ add_months('days.base_date', -12) }}
    qualify row_number() over (
        partition by days.security_id, days.base_date
        order by
            forecasts.known_date desc, forecasts.fiscal_period_end asc, forecasts.provider asc, forecasts.source_id asc
    ) = 1
),

payers as (
    select
        unranked.*,
        coalesce(last_years.dps, last_forecasts.dps) / unranked.price as last_yield
    from unranked
    left join last_years using (security_id, base_date)
    left join last_forecasts using (security_id, base_date)
)

select distinct
    index_id,
    payers.security_id,
    payers.base_date,
    payers.is_member
from payers
inner join rules using (index_id)
inner join cuts using (index_id, basket_number)
where
    payers.portfolio is not distinct from cuts.portfolio
    and case
        when payers.is_member then coalesce(payers.last_yield > 0, true)
        when not coalesce(payers.last_yield > 0, false) then false
        when cuts.yield_group is null
            then payers.last_yield > cuts.lowest_winning_yield or cuts.selected_count < rules.member_count
        when cuts.smallest_winning_cap is null then false
        when cuts.yield_group <> 'A' and payers.last_yield > cuts.highest_yield then true
        else payers.last_yield >= cuts.lowest_yield and payers.float_cap > cuts.smallest_winning_cap
    end
