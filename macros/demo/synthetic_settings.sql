{# One setting of the demo market: securities, years or seed. The defaults and the limits are here and nowhere else. #}
{% macro synthetic_setting(name) -%}
    {%- set default, lowest, highest = {
        'securities': (800, 100, 50000),
        'years': (4, 1, 100),
        'seed': (1, 0, 2 ** 63 - 1),
    }[name] -%}
    {%- set value = var('haito_demo_' ~ name, default) | string -%}
    {%- if not (value.isdecimal() and lowest <= value | int <= highest) -%}
        {{ exceptions.raise_compiler_error(
            'haito_demo_' ~ name ~ ' must be a whole number from ' ~ lowest ~ ' to ' ~ highest ~ ', not ' ~ value
        ) }}
    {%- endif -%}
    {{ value | int }}
{%- endmacro %}

{# The first day. The year added to those asked for warms up the liquidity windows. #}
{% macro synthetic_first_date() -%}
    greatest(make_date(2025 - {{ synthetic_setting('years') }}, 9, 1), date '1999-01-04')
{%- endmacro %}

{# The last day. No index has a review pending on it. #}
{% macro synthetic_last_date() -%}
    date '2026-09-18'
{%- endmacro %}

{# A date, or null if it has not come by the last day. #}
{% macro synthetic_if_past(day) -%}
    if({{ day }} <= {{ synthetic_last_date() }}, {{ day }}, null)
{%- endmacro %}
