-- Each security's screens at each review, in the rulebook's order, and the step that won its seat.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('bloomberg_eligibility') }}
),

ranks as (
    select * from {{ ref('bloomberg_ranks') }}
),

selection as (
    select * from {{ ref('bloomberg_selection') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

placed as (
    select
        eligibility.*,
        ranks.liquidity_rank,
        ranks.yield_rank,
        selection.reason as seat_reason,
        coalesce(ranks.is_chosen_class, eligibility.is_candidate) as is_chosen_class
    from eligibility
    left join ranks using (index_id, basket_number, security_id)
    left join selection using (index_id, basket_number, security_id)
)

select
    placed.*,
    rules.buffer_rank,
    {{ screen_columns([
        ('not_in_parent', 'placed.is_in_parent'),
        ('reit', 'not placed.is_reit'),
        ('no_price', 'placed.price is not null', 'placed.price'),
        ('other_share_class', 'case when placed.is_candidate then placed.is_chosen_class end'),
        (
            'too_small', 'case when placed.is_chosen_class then placed.is_large end',
            'case when placed.is_chosen_class then placed.size_rank end', 'rules.size_count'
        ),
        ('financial', 'case when rules.exclude_financials then not placed.is_excluded_financial end'),
        (
            'illiquid', 'placed.liquidity_rank <= rules.liquidity_count',
            'placed.liquidity_rank', 'rules.liquidity_count'
        ),
        ('no_forecast', 'placed.annual_dps is not null', 'placed.annual_dps'),
        ('few_analysts', 'placed.passes_analysts', 'placed.analyst_count', 'rules.min_analysts'),
        ('no_profit', 'placed.passes_profit', 'placed.net_income', '0'),
        ('override_exclude', 'not placed.is_forced_out'),
    ]) }}
from placed
inner join rules using (index_id)
