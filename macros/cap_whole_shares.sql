{#
    As cap_weights, for holdings of whole shares. Truncating the capped ones shrinks the basket, which lifts them over
    the cap again, so that repeats until it holds.

    `holdings` has the `keys`, security_id, uncapped_shares, price and `cap`. The result has the keys, security_id,
    uncapped_weight, shares and is_cap_met.
#}
{% macro cap_whole_shares(holdings, keys) %}
    {%- set group = keys | join(', ') %}
    {%- set allowed_shares = haito.round_down('ceiling_weight * basket_value / name.price') %}
    {%- set held_value = haito.array_total(
        haito.array_each('names', 'name', 'least(name.shares, ' ~ allowed_shares ~ ') * name.price')
    ) %}
    with recursive valued as (
        select {{ group }}, security_id, uncapped_shares, price, cap, uncapped_shares * price as size
        from {{ holdings }}
    ),

    fractional as (
        {{ haito.cap_weights('valued', keys) }}
    ),

    truncations as (
        select
            {{ group }},
            {{ haito.collect_in_order(
                haito.record({'shares': 'valued.uncapped_shares', 'price': 'valued.price'}), 'security_id'
            ) }} as names,
            greatest(max(valued.cap), max(fractional.weight)) as ceiling_weight,
            count(nullif(valued.size, 0)) * max(valued.cap) > 1 + 1e-9 as has_room,
            min(valued.size / nullif(fractional.weight, 0)) as basket_value
        from valued
        inner join fractional using ({{ group }}, security_id)
        group by {{ group }}
        union all
        select {{ group }}, names, ceiling_weight, has_room, {{ held_value }} as basket_value
        from truncations
        where has_room and {{ held_value }} < basket_value * (1 - 1e-13)
    ),

    limits as (
        select {{ group }}, min(ceiling_weight * basket_value) as largest_value
        from truncations
        group by {{ group }}
    )

    select
        {{ group }},
        security_id,
        fractional.uncapped_weight,
        least(valued.uncapped_shares, {{ haito.round_down('limits.largest_value / valued.price') }}) as shares,
        fractional.is_cap_met
    from valued
    inner join fractional using ({{ group }}, security_id)
    inner join limits using ({{ group }})
{% endmacro %}
