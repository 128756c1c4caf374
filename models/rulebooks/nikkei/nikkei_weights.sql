-- Nikkei 4(4)③: a weight above 5% is brought down by cutting its weight factor. The others stay as they are.
with recursive selection as (
    select * from {{ ref('membership_seats') }}
    where is_from_review
),

weight_factors as (
    select * from {{ ref('nikkei_weight_factors') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

members as (
    select
        weight_factors.*,
        weight_factors.weight_factor * weight_factors.price as size,
        rules.weight_cap as cap
    from selection
    inner join weight_factors using (index_id, basket_number, security_id)
    inner join rules using (index_id)
),

capped as (
    {{ cap_weights('members', ['index_id', 'basket_number']) }}
),

-- Truncating the capped factors shrinks the basket, which lifts them over the cap again. Repeat until it holds.
{% set held_value = array_total(array_each(
    'names',
    'name',
    'least(name.weight_factor, ' ~ round_down('ceiling_weight * basket_value / name.price') ~ ') * name.price'
)) %}
rounds as (
    select
        index_id,
        basket_number,
        {{ collect_in_order(
            record({'weight_factor': 'members.weight_factor', 'price': 'members.price'}), 'security_id'
        ) }} as names,
        greatest(max(members.cap), max(capped.weight)) as ceiling_weight,
        count(nullif(members.size, 0)) * max(members.cap) > 1 + 1e-9 as has_room,
        min(members.size / nullif(capped.weight, 0)) as basket_value
    from members
    inner join capped using (index_id, basket_number, security_id)
    group by index_id, basket_number
    union all
    select
        index_id,
        basket_number,
        names,
        ceiling_weight,
        has_room,
        {{ held_value }} as basket_value
    from rounds
    where has_room and {{ held_value }} < basket_value * (1 - 1e-13)
),

limits as (
    select
        index_id,
        basket_number,
        min(ceiling_weight * basket_value) as largest_value
    from rounds
    group by index_id, basket_number
),

whole_factors as (
    select
        members.*,
        capped.uncapped_weight,
        capped.is_cap_met,
        least(members.weight_factor, {{ round_down('limits.largest_value / members.price') }}) as index_shares
    from members
    inner join capped using (index_id, basket_number, security_id)
    inner join limits using (index_id, basket_number)
)

select
    index_id,
    basket_number,
    security_id,
    price,
    counted_yield_percent,
    liquidity_factor,
    uncapped_weight,
    cap as weight_cap,
    index_shares < weight_factor as is_capped,
    is_cap_met,
    index_shares * price
    / nullif({{ exact_sum('index_shares * price', 'over (partition by index_id, basket_number)') }}, 0)
        as target_weight,
    index_shares
from whole_factors
