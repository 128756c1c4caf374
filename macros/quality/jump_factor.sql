{# A price that changes by this factor, up or down, has jumped. It is short of a three-for-two split. #}
{% macro jump_factor() -%}
    1.4
{%- endmacro %}
