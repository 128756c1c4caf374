{#
    Carries a rounded figure through the days of each series in `steps`: it is `first_figure` on the first day, and then
    round(yesterday's × numerator ÷ denominator, places). The result has the `keys`, trade_date and `figure`.

    The figure is carried in units of its last place, so with a whole numerator and denominator a half is exact.
#}
{% macro carry_rounded(steps, keys) -%}
    {%- set series = keys | join(', ') -%}
    with recursive numbered as (
        select
            {{ series }},
            trade_date,
            row_number() over (partition by {{ series }} order by trade_date) as step,
            power(10, places) as units_in_one,
            cast({{ haito.round_half_up('first_figure * power(10, places)', spare_digits=4) }} as double)
                as first_units,
            cast(numerator as double) as numerator,
            cast(nullif(denominator, 0) as double) as denominator
        from {{ steps }}
    ),

    carried as (
        {{ adapter.dispatch('carry_units', 'haito')(keys) }}
    )

    select {{ series }}, numbered.trade_date, carried.units / numbered.units_in_one as figure
    from numbered
    inner join carried using ({{ series }}, step)
{%- endmacro %}


{% macro default__carry_units(keys) -%}
    select {{ keys | join(', ') }}, step, first_units as units from numbered where step = 1
    union all
    select
        numbered.{{ keys | join(', numbered.') }},
        numbered.step,
        round(carried.units * numbered.numerator / numbered.denominator) as units
    from carried
    inner join numbered
        on {% for key in keys %}carried.{{ key }} = numbered.{{ key }} and {% endfor %}carried.step + 1 = numbered.step
{%- endmacro %}


{# Each step of a recursion would be a job, so Spark folds each series in one array. #}
{% macro spark__carry_units(keys) -%}
    select {{ keys | join(', ') }}, place + 1 as step, units
    from (
        select
            {{ keys | join(', ') }},
            posexplode(aggregate(
                sort_array(collect_list(struct(step, numerator, denominator)) filter (where step > 1)),
                array(min_by(first_units, step)),
                (so_far, day) -> array_append(so_far, round(element_at(so_far, -1) * day.numerator / day.denominator))
            )) as (place, units)
        from numbered
        group by {{ keys | join(', ') }}
    ) as folded
{%- endmacro %}
