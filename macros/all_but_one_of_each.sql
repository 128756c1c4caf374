{# From an array of arrays, every item but one of each: its first that is among the `favoured`, or else its first. #}
{% macro all_but_one_of_each(groups, favoured) -%}
    {%- set kept = haito.array_head('concat(' ~ haito.array_within('items', favoured) ~ ', items)', 1) -%}
    flatten({{ haito.array_each(groups, 'items', haito.array_without('items', kept)) }})
{%- endmacro %}
