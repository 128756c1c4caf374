{# The outlook's chances. A figure's logarithm moves by a logistic amount, whose standard deviation is its spread. #}

{# The log odds of a margin of so many standard deviations. #}
{% macro log_odds(deviations) -%}
    (({{ deviations }}) * pi() / sqrt(3))
{%- endmacro %}


{% macro chance(log_odds) -%}
    (1 / (1 + exp(-least(greatest({{ log_odds }}, -40), 40))))
{%- endmacro %}


{# The log odds that `value` ends above `cut`. A null cut is out of reach, and a negative one is none at all. #}
{% macro log_odds_above(value, cut, spread) -%}
    case
        when {{ value }} > 0 and {{ cut }} > 0 then {{ haito.log_odds('ln(' ~ value ~ ' / ' ~ cut ~ ') / ' ~ spread) }}
        when {{ value }} > {{ cut }} then 1000
        when {{ value }} = {{ cut }} then 0
        else -1000
    end
{%- endmacro %}


{#
    The chance of passing a screen that keeps an index's highest values. One that is inside must stay above the best of
    those that fail, and one outside must overtake the worst of those that pass.
#}
{% macro chance_to_pass(value, passes, spread) -%}
    {%- set worst_in = 'min(case when ' ~ passes ~ ' then ' ~ value ~ ' end) over (partition by index_id)' -%}
    {%- set best_out = 'max(case when not (' ~ passes ~ ') then ' ~ value ~ ' end) over (partition by index_id)' -%}
    {%- set cut = 'case when ' ~ value ~ ' >= ' ~ worst_in ~ ' or ' ~ best_out ~ ' is null'
        ~ ' then coalesce(' ~ best_out ~ ', -1) else ' ~ worst_in ~ ' end' -%}
    {{ haito.chance(haito.log_odds_above(value, '(' ~ cut ~ ')', spread)) }}
{%- endmacro %}


{#
    A cut moves too, as names cross it. This finds the one `shift` of a group's `log_odds` at which its sum of `weight`
    × `chance` is its `wanted_sum`, with each chance held between `least_chance` and `most_chance`. `rows` has those
    columns. The search is a bisection, from -16 to 16.
#}
{% macro chances_that_add_up(rows, group) %}
    {%- set chance = 'least(greatest(' ~ haito.chance('log_odds + shift_N') ~ ', least_chance), most_chance)' %}
    with shifted_0 as (
        select *, cast(0 as double) as shift_0 from {{ rows }}
    )
    {%- for step in range(12) %},

    shifted_{{ step + 1 }} as (
        select
            *,
            shift_{{ step }} + {{ 8 / 2 ** step }} * sign(
                round(1e9 * wanted_sum)
                - sum(round(1e9 * weight * {{ chance | replace('N', step) }})) over (partition by {{ group }})
            ) as shift_{{ step + 1 }}
        from shifted_{{ step }}
    )
    {%- endfor %}

    select *, shift_12 as shift, {{ chance | replace('N', 12) }} as chance from shifted_12
{% endmacro %}
