-- Parameters that are each possible, but not together.
{{ config(materialized='ephemeral') }}

with rules as (
    select * from {{ ref('index_rules') }}
),

conflicts as (
    {% for lower, upper in [
        ('top_rank', 'member_count'), ('top_rank', 'buffer_rank'), ('min_members', 'member_count'),
        ('group_a_share', 'group_b_share'), ('stock_percent_min', 'stock_percent_max'),
        ('reit_percent_min', 'reit_percent_max'),
    ] %}
        select
            index_id,
            {{ sentence(lower ~ ' ({' ~ lower ~ '}) is above ' ~ upper ~ ' ({' ~ upper ~ '})') }} as problem
        from rules
        where {{ lower }} > {{ upper }}
        union all
    {% endfor %}
    select
        index_id,
        {{ sentence('review_interval_months ({review_interval_months}) does not divide 12') }} as problem
    from rules
    where 12 % review_interval_months <> 0
    union all
    select
        index_id,
        {{ sentence(
            'two stock portfolios of {stock_percent_min} to {stock_percent_max} percent and two REIT portfolios of
            {reit_percent_min} to {reit_percent_max} cannot sum to 100'
        ) }} as problem
    from rules
    where 2 * (stock_percent_min + reit_percent_min) > 100 or 2 * (stock_percent_max + reit_percent_max) < 100
)

select
    {{ finding(
        'error', 'conflicting_parameters', 'index_variants',
        'For {index_id}, {problem}. Change that in index_variants or haito_parameters.',
        index_id='index_id'
    ) }}
from conflicts
