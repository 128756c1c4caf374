-- Bloomberg 2 and 3, one review after another, since each depends on the members that the last one left. Every step
-- is an array of securities in that step's order. One row per review.
{% set no_one = empty_array() %}

with recursive rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'bloomberg'
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

eligibility as (
    select * from {{ ref('bloomberg_eligibility') }}
),

maintenance as (
    select * from {{ ref('bloomberg_maintenance') }}
),

openings as (
    select
        index_id,
        {{ collect_in_order('security_id', 'security_id') }} as members
    from {{ ref('index_openings') }}
    group by index_id
),

-- Each issuer with several share classes, most traded first.
issuers as (
    select
        index_id,
        basket_number,
        issuer_id,
        {{ collect_in_order('security_id', '-average_traded_value, size_order') }} as classes
    from eligibility
    where is_candidate and share_classes > 1
    group by index_id, basket_number, issuer_id
),

contests as (
    select
        index_id,
        basket_number,
        {{ collect_in_order('classes', 'issuer_id') }} as issuers,
        sum({{ array_length('classes') }} - 1) as spare_classes
    from issuers
    group by index_id, basket_number
),

-- The arrays hold only the securities that could make a cut, whichever classes are chosen.
in_reach as (
    select
        eligibility.*,
        eligibility.float_cap is not null
        and eligibility.size_order <= rules.size_count + coalesce(contests.spare_classes, 0) as may_be_large,
        rules.member_count + coalesce(contests.spare_classes, 0) as fill_length
    from eligibility
    inner join rules using (index_id)
    left join contests using (index_id, basket_number)
),

{% set step_4 = 'dividend_yield is not null and passes_analysts and passes_profit' %}
{% set may_fill = 'is_candidate and float_cap is not null and not is_excluded_financial and dividend_yield > 0' %}
orders as (
    select
        index_id,
        basket_number,
        {{ collect_in_order('security_id', 'size_order', 'may_be_large') }} as by_size,
        {{ collect_in_order(
            'security_id', '-average_traded_value, size_order', 'may_be_large and not is_excluded_financial'
        ) }} as by_liquidity,
        {{ collect_in_order('security_id', '-dividend_yield, size_order', 'may_be_large and ' ~ step_4) }} as by_yield,
        {{ array_head(
            collect_in_order('security_id', 'size_order', may_fill ~ ' and not is_forced_out'), 'max(fill_length)'
        ) }} as payers_by_size,
        {{ collect_in_order('security_id', 'security_id', 'is_forced_in') }} as forced_in,
        {{ collect_in_order('security_id', 'security_id', 'is_forced_out') }} as forced_out
    from in_reach
    group by index_id, basket_number
),

removed_since_last as (
    select
        baskets.index_id,
        baskets.basket_number,
        {{ collect_in_order('events.security_id', 'events.security_id') }} as leavers
    from baskets
    inner join ({{ basket_events('maintenance') }}) as events
        on
            baskets.index_id = events.index_id
            and baskets.basket_number - 1 = events.basket_number
            and baskets.base_date >= events.effective_date
    group by baskets.index_id, baskets.basket_number
),

reviews as (
    select
        index_id,
        basket_number,
        rules.size_count,
        rules.liquidity_count,
        rules.top_rank,
        rules.buffer_rank,
        rules.member_count,
        contests.issuers,
        {% for name in ['by_size', 'by_liquidity', 'by_yield', 'payers_by_size', 'forced_in', 'forced_out'] %}
            coalesce(orders.{{ name }}, {{ no_one }}) as {{ name }},
        {% endfor %}
        coalesce(removed_since_last.leavers, {{ no_one }}) as leavers
    from baskets
    inner join rules using (index_id)
    left join orders using (index_id, basket_number)
    left join contests using (index_id, basket_number)
    left join removed_since_last using (index_id, basket_number)
),

{# Each entry is a column that may use those before it. #}
{% set steps = [
    ('incumbents', array_without('last_members', 'leavers')),
    ('other_classes', 'coalesce(flatten(' ~ array_each('issuers', 'classes', array_without(
        'classes', array_head('concat(' ~ array_within('classes', 'incumbents') ~ ', classes)', 1)
    )) ~ '), ' ~ no_one ~ ')'),
    ('largest', array_head(array_without('by_size', 'other_classes'), 'size_count')),
    ('liquid', array_within('by_liquidity', 'largest')),
    ('most_liquid', array_head('liquid', 'liquidity_count')),
    ('ranked', array_within('by_yield', 'most_liquid')),
    ('top_names', array_head('ranked', 'top_rank')),
    ('buffered', array_within(array_head('ranked', 'buffer_rank'), 'incumbents')),
    ('queue', array_without(
        'concat(forced_in, top_names, buffered, ranked, ' ~ array_without('payers_by_size', 'other_classes') ~ ')',
        'forced_out'
    )),
    ('members', array_head(array_first_of_each('queue'), 'member_count')),
] %}
{% set kept = ['other_classes', 'largest', 'liquid', 'ranked', 'forced_in', 'top_names', 'buffered'] %}
walk as (
    select
        index_id,
        cast(0 as bigint) as basket_number,
        {% for name in kept %}
            {{ no_one }} as {{ name }},
        {% endfor %}
        coalesce(openings.members, {{ no_one }}) as members
    from rules
    left join openings using (index_id)
    union all
    select
        index_id,
        basket_number,
        {{ kept | join(', ') }},
        members
    from (
        {% call in_steps(steps) %}
            select
                reviews.*,
                walk.members as last_members
            from walk
            inner join reviews on walk.index_id = reviews.index_id and walk.basket_number + 1 = reviews.basket_number
        {% endcall %}
    ) as next_review
)

select * from walk
where basket_number > 0
