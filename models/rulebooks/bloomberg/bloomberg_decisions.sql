-- Each security's screens at each review, in the rulebook's order, and the claim that won its seat.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('bloomberg_eligibility') }}
),

selection as (
    select * from {{ ref('bloomberg_selection') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

listed as (
    select
        selection.*,
        {{ one_row_each('concat(largest, other_classes, members)') }} as security_id
    from selection
),

places as (
    select distinct
        index_id,
        basket_number,
        security_id,
        array_contains(other_classes, security_id) as is_other_class,
        nullif(array_position(liquid, security_id), 0) as liquidity_rank,
        nullif(array_position(ranked, security_id), 0) as yield_rank,
        case
            when not array_contains(members, security_id) then null
            when array_contains(forced_in, security_id) then 'override_include'
            when array_contains(top_names, security_id) then 'top_yield'
            when array_contains(buffered, security_id) then 'buffer'
            when array_contains(ranked, security_id) then 'next_best_yield'
            else 'float_cap_fill'
        end as seat_reason
    from listed
),

placed as (
    select
        eligibility.*,
        places.liquidity_rank,
        places.yield_rank,
        places.seat_reason,
        eligibility.is_candidate and not coalesce(places.is_other_class, false) as is_chosen_class
    from eligibility
    left join places using (index_id, basket_number, security_id)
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
            'too_small', 'case when placed.is_chosen_class then coalesce(placed.is_large, false) end',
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
