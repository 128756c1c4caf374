{# A var's value as a quoted string, so that it can never be read as SQL. #}
{% macro text_literal(value) -%}
    {{ return(adapter.dispatch('text_literal', 'haito')(value)) }}
{%- endmacro %}

{% macro default__text_literal(value) -%}
    '{{ value | string | replace("'", "''") }}'
{%- endmacro %}

{% macro spark__text_literal(value) -%}
    {#- Spark reads ${name} as a setting, even within quotes. -#}
    '{{ value | string | replace('\\', '\\\\') | replace("'", "\\'") | replace('${', '$\\{') }}'
{%- endmacro %}

{% macro text_literals(values) -%}
    {%- for value in values %}{{ haito.text_literal(value) }}{{ ', ' if not loop.last }}{% endfor -%}
{%- endmacro %}

{# The items of an array of strings, with a separator between them. #}
{% macro joined_text(items, separator) -%}
    {{ return(adapter.dispatch('joined_text', 'haito')(items, separator)) }}
{%- endmacro %}

{% macro default__joined_text(items, separator) -%}
    array_to_string({{ items }}, '{{ separator }}')
{%- endmacro %}

{% macro spark__joined_text(items, separator) -%}
    array_join({{ items }}, '{{ separator }}')
{%- endmacro %}

{# A double that is already rounded, with commas between its thousands and exactly so many places. #}
{% macro with_commas(value, places) -%}
    {{ return(adapter.dispatch('with_commas', 'haito')(value, places)) }}
{%- endmacro %}

{% macro default__with_commas(value, places) -%}
    format('{:,.{{ places }}f}', {{ value }})
{%- endmacro %}

{% macro spark__with_commas(value, places) -%}
    format_number({{ value }}, {{ places }})
{%- endmacro %}
