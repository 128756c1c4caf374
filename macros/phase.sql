{# A day's events apply at the previous closes, phase by phase. This is a phase's place in that order. #}
{% macro phase(name) -%}
    {{ ['entry', 'succession', 'removal', 'spin_off_listing', 'refill', 'capital_change', 'share_count'].index(name) }}
{%- endmacro %}
