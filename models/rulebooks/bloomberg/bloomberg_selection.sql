-- Bloomberg 2 and 3, one review after another, since each depends on the members that the last one left. Every step
-- is an array of securities in that step's order. One row per review.
{% set no_one = empty_array() %}

{# 2: of an issuer's share classes, a member stays, else the most traded. The others give way. #}
{% set chosen_class = array_head('concat(' ~ array_within('classes', 'incumbents') ~ ', classes)', 1) %}
{% set giving_way = array_each('issuers', 'classes', array_without('classes', chosen_class)) %}
{% set section_2 = [
    ('incumbents', array_without('last_members', 'leavers')),
    ('other_classes', 'coalesce(flatten(' ~ giving_way ~ '), ' ~ no_one ~ ')'),
] %}

{# 3 steps 1 to 4: the largest; of those, the most traded outside finance; of those, the ones with a yield to rank. #}
{% set steps_1_to_4 = [
    ('largest', array_without('by_size', 'other_classes')),
    ('liquid', array_within('by_liquidity', 'largest')),
    ('most_liquid', array_head('liquid', 'liquidity_count')),
    ('ranked', array_within('by_yield', 'most_liquid')),
] %}

{# 3 step 5: the seats go to the top names, members within the buffer, the rest by yield, and then payers by size. #}
{% set step_5 = [
    ('top_names', array_head('ranked', 'top_rank')),
    ('buffered', array_within(array_head('ranked', 'buffer_rank'), 'incumbents')),
    ('payers', array_without('payers_by_size', 'other_classes')),
    ('queue', array_without('concat(forced_in, top_names, buffered, ranked, payers)', 'forced_out')),
    ('members', array_head(array_first_of_each('queue'), 'member_count')),
] %}

with recursive reviews as (
    select * from {{ ref('bloomberg_orders') }}
),

openings as (
    {{ opening_members() }}
),

walk as (
    select
        index_id,
        basket_number,
        {{ no_one }} as other_classes,
        {{ no_one }} as largest,
        {{ no_one }} as liquid,
        {{ no_one }} as ranked,
        {{ no_one }} as forced_in,
        {{ no_one }} as top_names,
        {{ no_one }} as buffered,
        members
    from openings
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
        {% call in_steps(section_2 + steps_1_to_4 + step_5) %}
            select
                reviews.*,
                walk.members as last_members
            from walk
            inner join reviews on walk.index_id = reviews.index_id and walk.basket_number = reviews.incumbent_basket
        {% endcall %}
    ) as next_review
)

select walk.* from walk
inner join reviews using (index_id, basket_number)
