{# Consecutive months have consecutive numbers. A join on them stands in for a slow one on a range of days. #}
{% macro month_number(day) -%}
    (12 * year({{ day }}) + month({{ day }}))
{%- endmacro %}
