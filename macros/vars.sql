{# The `haito_indices` var as a list, which is empty if it names none. #}
{% macro named_indices() -%}
    {%- set named = var('haito_indices', none) or [] -%}
    {{ return([named] if named is string else named) }}
{%- endmacro %}


{# The `haito_as_of` var as a date, or the end of time. #}
{% macro as_of_date() -%}
    {%- set day = var('haito_as_of', '9999-12-31') | string -%}
    {%- if not modules.re.fullmatch('\\d{4}-\\d{2}-\\d{2}', day) -%}
        {{ exceptions.raise_compiler_error('haito_as_of must be a date such as 2025-05-30, not ' ~ day) }}
    {%- endif -%}
    date '{{ day }}'
{%- endmacro %}


{# The `haito_parameters` var as rows of (index_id, parameter, value). #}
{% macro parameter_changes() -%}
    select cast(null as string) as index_id, cast(null as string) as parameter, cast(null as string) as value
    where 1 = 0
    {%- for index_id, parameters in var('haito_parameters', {}).items() %}
        {%- for parameter, value in parameters.items() %}
            union all
            select {{ haito.text_literals([index_id, parameter, value]) }}
        {%- endfor %}
    {%- endfor %}
{%- endmacro %}


{# A var that must be a number of zero or more, as a double. #}
{% macro amount_var(name, default) -%}
    {%- set amount = var(name, default) | string -%}
    {%- if not modules.re.fullmatch('(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?', amount) -%}
        {{ exceptions.raise_compiler_error(name ~ ' must be a number of zero or more, not ' ~ amount) }}
    {%- endif -%}
    cast('{{ amount }}' as double)
{%- endmacro %}
