-- Each security's screens at each review, in the rulebook's order, and the group that won its seat.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('tse_eligibility') }}
),

selection as (
    select * from {{ ref('tse_selection') }}
)

select
    eligibility.*,
    selection.portfolio,
    selection.yield_rank,
    selection.yield_group,
    selection.seat_rank,
    selection.seats,
    cast(null as integer) as buffer_rank,
    selection.reason as seat_reason,
    {{ screen_columns([
        ('not_in_parent', 'eligibility.is_in_parent'),
        ('no_market_cap', 'eligibility.market_cap is not null', 'eligibility.market_cap'),
        ('pending_reorganisation', 'not eligibility.is_reorganising'),
        ('designated', 'not eligibility.is_designated'),
        ('topix_phase_out', 'not eligibility.is_phasing_out'),
        ('portfolio_5', 'eligibility.passes_year_end', 'eligibility.fiscal_year_end_month'),
        ('small_reit', 'eligibility.passes_reit_size', 'eligibility.reit_share_ahead', 'eligibility.reit_cap_share'),
        ('override_exclude', 'not eligibility.is_forced_out'),
    ]) }}
from eligibility
left join selection using (index_id, basket_number, security_id)
