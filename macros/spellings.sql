{# 72030 is the five-character form of 7203. Any other last digit is a share class of its own. #}
{% macro security_code(column) -%}
    case
        when cast({{ column }} as string) like '____0' then left(cast({{ column }} as string), 4)
        else cast({{ column }} as string)
    end
{%- endmacro %}


{# One name for Tokyo, however it is written. Other exchanges keep theirs, in lower case. #}
{% macro exchange_name(column) -%}
    {%- set name = "nullif(lower(trim(cast(" ~ column ~ " as string))), '')" -%}
    case
        when {{ name }} in ('t', 'tyo', 'xtks', 'jpx', 'prime', 'standard', 'growth') then 'tokyo'
        when {{ name }} like 'tse%' or {{ name }} like 'tokyo%' or {{ name }} like '東%' then 'tokyo'
        else {{ name }}
    end
{%- endmacro %}
