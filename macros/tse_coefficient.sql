{# TSE II.4(1): a coefficient is rounded to `coefficient_decimals`, and lies from one unit to `max_coefficient`. #}
{% macro tse_coefficient(value) -%}
    least(
        greatest({{ haito.round_half_up(value, 'coefficient_decimals') }}, power(10, -coefficient_decimals)),
        max_coefficient
    )
{%- endmacro %}
