{#
    Caps weights by rounds. Each round holds the names above the cap at the cap and scales the rest up to fill the
    gap, which may lift more names over it. A round caps at least one more name, so the rounds always end.

    `weights` has the `keys`, security_id, `size` (what the weights are proportional to) and `cap`. The result has the
    keys, security_id, uncapped_weight, weight, is_capped and is_cap_met. Where there are too few names of any size for
    the cap to hold, they weigh the same and is_cap_met is false. Where no name has a size, all count alike.
#}
{% macro cap_weights(weights, keys) %}
    {%- set group = keys | join(', ') %}
    with recursive sized as (
        select
            {{ group }},
            security_id,
            cap,
            case when max(size) over (partition by {{ group }}) > 0 then coalesce(size, 0) else 1 end as size
        from {{ weights }}
    ),

    uncapped as (
        select
            {{ group }},
            security_id,
            cap,
            size / {{ haito.exact_sum('size', 'over (partition by ' ~ group ~ ')', places=12) }} as uncapped_weight,
            sum(case when size > 0 then 1 else 0 end) over (partition by {{ group }}) as names
        from sized
    ),

    -- One row per group, with its weights in an array: a recursive step may not aggregate.
    rounds as (
        select
            {{ group }},
            greatest(max(cap), 1 / cast(max(names) as double)) as ceiling_weight,
            {{ haito.collect_in_order('uncapped_weight', 'uncapped_weight') }} as free_weights,
            cast(0 as integer) as capped_names,
            cast(1 as double) as multiplier
        from uncapped
        where uncapped_weight > 0
        group by {{ group }}
        union all
        select
            {{ group }},
            ceiling_weight,
            free_weights,
            capped_names,
            (1 - capped_names * ceiling_weight) / {{ haito.array_total('free_weights') }} as multiplier
        from (
            {%- set is_over = 'free_weight * multiplier > ceiling_weight + 1e-14' %}
            select
                {{ group }},
                ceiling_weight,
                {{ haito.array_where('free_weights', 'free_weight', 'not ' ~ is_over) }} as free_weights,
                cast(
                    capped_names + {{ haito.array_length(haito.array_where('free_weights', 'free_weight', is_over)) }}
                    as integer
                ) as capped_names
            from rounds
            where {{ haito.array_length(haito.array_where('free_weights', 'free_weight', is_over)) }} > 0
        ) as next_round
        where {{ haito.array_length('free_weights') }} > 0
    ),

    last_round as (
        select {{ group }}, max(ceiling_weight) as ceiling_weight, max_by(multiplier, capped_names) as multiplier
        from rounds
        group by {{ group }}
    )

    select
        {{ group }},
        uncapped.security_id,
        uncapped.uncapped_weight,
        least(uncapped.uncapped_weight * last_round.multiplier, last_round.ceiling_weight) as weight,
        uncapped.uncapped_weight * last_round.multiplier > last_round.ceiling_weight + 1e-14 as is_capped,
        uncapped.names * uncapped.cap >= 1 - 1e-12 as is_cap_met
    from uncapped
    inner join last_round using ({{ group }})
{% endmacro %}
