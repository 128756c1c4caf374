-- Bloomberg 2 and 3, one review after another, since each depends on the members that the last one left. Every step
-- is an array of securities in that step's order. One row per review.
{% set no_one = empty_array() %}

with recursive reviews as (
    select * from {{ ref('bloomberg_orders') }}
),

openings as (
    {{ opening_members() }}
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
walk as (
    select
        index_id,
        cast(0 as bigint) as basket_number,
        {{ no_one }} as other_classes,
        {{ no_one }} as largest,
        {{ no_one }} as liquid,
        {{ no_one }} as ranked,
        {{ no_one }} as forced_in,
        {{ no_one }} as top_names,
        {{ no_one }} as buffered,
        coalesce(openings.members, {{ no_one }}) as members
    from (select distinct index_id from reviews) as indices
    left join openings using (index_id)
    union all
    select
        index_id,
        basket_number,
        other_classes,
        largest,
        liquid,
        ranked,
        forced_in,
        top_names,
        buffered,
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
