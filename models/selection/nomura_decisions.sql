-- Each security's screens at each review, in the rulebook's order, and the step that won its seat.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('nomura_eligibility') }}
),

selection as (
    select * from {{ ref('nomura_selection') }}
),

rules as (
    select * from {{ ref('index_rules') }}
)

select
    eligibility.*,
    selection.reason as seat_reason,
    rules.buffer_rank,
    {{ screen_columns([
        ('not_in_parent', 'eligibility.is_listed'),
        ('not_common_stock', 'eligibility.is_common_stock'),
        ('designated', 'not eligibility.is_designated'),
        ('tender_offer', 'not eligibility.is_tender_target'),
        ('recurring_loss', 'eligibility.passes_profit', 'eligibility.lowest_recurring_profit', '0'),
        ('too_small', 'eligibility.passes_size', 'eligibility.float_cap_share_ahead', 'rules.float_cap_share'),
        ('illiquid', 'eligibility.passes_liquidity', 'eligibility.liquidity_rank', 'rules.liquidity_count'),
        ('off_quarter_year_end', 'eligibility.passes_year_end', 'eligibility.fiscal_year_end_month'),
        (
            'low_doe', 'eligibility.doe_rank <= eligibility.last_doe_rank',
            'eligibility.doe_rank', 'eligibility.last_doe_rank'
        ),
        ('no_forecast', 'eligibility.annual_dps is not null', 'eligibility.annual_dps'),
        (
            'dividend_cancelled',
            'case when eligibility.yield_rank is not null then not eligibility.is_dividend_cancelled end'
        ),
        ('override_exclude', 'not eligibility.is_forced_out'),
    ]) }}
from eligibility
inner join rules using (index_id)
left join selection using (index_id, basket_number, security_id)
