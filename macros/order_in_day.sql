{# A day's events apply at the previous closes, kind by kind. This is a kind's place in that order. #}
{% macro order_in_day(kind) -%}
    {{ ['entry', 'succession', 'removal', 'spin_off_listing', 'refill', 'capital_change', 'share_count'].index(kind) }}
{%- endmacro %}
