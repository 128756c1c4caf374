{# Where a walk along successions gives up. No real chain comes near it, and a cycle is an error in the input. #}
{% macro longest_chain() -%}
    20
{%- endmacro %}
