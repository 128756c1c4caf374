{#
    SQL that reads a warehouse's column as the contract's type, as the file loader would. It gives null for a value that
    cannot be read, which unreadable_errors reports. `stored` is the column's own type, from `kind_of_type`.
#}
{% macro read_value(column, stored, contract) -%}
    {%- set text = haito.as_text(column, stored) -%}
    {%- set wanted = contract.data_type -%}
    {%- if wanted == 'date' -%}
        {%- if stored in ['date', 'timestamp'] -%} cast({{ column }} as date)
        {%- elif stored == 'instant' -%} {{ haito.tokyo_day(column) }}
        {%- else -%} {{ haito.read_date(text) }}
        {%- endif -%}
    {%- elif wanted in ['double', 'integer'] -%}
        {#- A four-byte float goes by its digits, so that 0.1 stays 0.1. -#}
        {%- set number = 'try_cast(' ~ (column if stored in ['whole', 'number'] else text) ~ ' as double)' -%}
        {%- if wanted == 'double' -%} {{ number }}
        {%- else -%} case when {{ number }} % 1 = 0 then try_cast({{ number }} as integer) end
        {%- endif -%}
    {%- elif wanted == 'boolean' -%}
        {{ column if stored == 'boolean' else 'try_cast(' ~ text ~ ' as boolean)' }}
    {%- elif (contract.config.get('meta') or {}).get('security_code') -%}
        {{ haito.read_code(column, stored) }}
    {%- else -%}
        {{ text }}
    {%- endif -%}
{%- endmacro %}


{# Without padding, or the .0 of a whole number. Empty text and NaN are null. #}
{% macro as_text(column, stored) -%}
    {%- if stored in ['number', 'float'] -%}
        case
            when {{ column }} % 1 = 0 then cast(try_cast({{ column }} as bigint) as string)
            when not isnan(cast({{ column }} as double)) then cast({{ column }} as string)
        end
    {%- elif stored == 'text' -%}
        nullif(trim(cast({{ column }} as string)), '')
    {%- else -%}
        cast({{ column }} as string)
    {%- endif -%}
{%- endmacro %}


{# 7203 from 72030, 7203.0, 7203.T or 7203 JT Equity. Any other last digit, as in 25935, is a share class of its own. #}
{% macro read_code(column, stored) -%}
    {%- set text = haito.as_text(column, stored) -%}
    {%- set plain = "upper(trim(translate(" ~ text ~ ", '０１２３４５６７８９　', '0123456789 ')))" -%}
    {%- set suffix = '([.]0+|[.]T|[.]JP| +J[TP]( +EQUITY)?)?$' -%}
    case
        {%- if stored == 'text' %}
            {#- Nearly every row, which is spared the patterns. #}
            when length({{ column }}) = 4 and {{ column }} between '0' and '9ZZZ' and {{ column }} = upper({{ column }})
                then rtrim({{ column }})
            when {{ haito.has_form(plain, '^[0-9][0-9A-Z]{3}0?' ~ suffix) }} then left({{ plain }}, 4)
            when {{ haito.has_form(plain, '^[0-9][0-9A-Z]{4}' ~ suffix) }} then left({{ plain }}, 5)
        {%- elif stored in ['number', 'float'] %}
            when {{ column }} % 1 <> 0 then null
        {%- endif %}
        when {{ text }} like '____0' then left({{ text }}, 4)
        else {{ text }}
    end
{%- endmacro %}


{# A date with the year first, as 2025-05-30, 2025/5/30 or 20250530. With a time and a zone, it is the day in Tokyo. #}
{% macro read_date(text) -%}
    {%- set dashed = "translate(" ~ text ~ ", '/年月日', '---')" -%}
    {%- set day, time = '^[0-9]{4}[-.][0-9]{1,2}[-.][0-9]{1,2}', '[T ][0-9]{1,2}:[0-9:.]+' -%}
    case
        when {{ text }} like '____-__-__' then try_cast({{ text }} as date)
        when {{ haito.has_form(text, '^[0-9]{8}([.]0+)?$') }}
            then try_cast(concat_ws('-', left({{ text }}, 4), substr({{ text }}, 5, 2), substr({{ text }}, 7, 2)) as date)
        when {{ haito.has_form(dashed, day ~ '(' ~ time ~ '( ?JST)?)?$') }}
            then try_cast(replace(regexp_extract({{ dashed }}, '{{ day }}', 0), '.', '-') as date)
        when {{ haito.has_form(dashed, day ~ time ~ '(Z| UTC|[-+][0-9]{2}(:?[0-9]{2})?)$') }}
            then {{ haito.tokyo_day('try_cast(' ~ dashed ~ ' as ' ~ haito.instant_type() ~ ')') }}
    end
{%- endmacro %}


{% macro has_form(text, pattern) -%}
    regexp_extract({{ text }}, '{{ pattern }}', 0) <> ''
{%- endmacro %}


{# One name for Tokyo, however it is written. Other exchanges keep theirs, in lower case. #}
{% macro exchange_name(column) -%}
    {%- set name = 'lower(' ~ column ~ ')' -%}
    case
        when {{ name }} in ('t', 'tyo', 'xtks', 'jpx', 'prime', 'standard', 'growth') then 'tokyo'
        when {{ name }} like 'tse%' or {{ name }} like 'tokyo%' or {{ name }} like '東%' then 'tokyo'
        else {{ name }}
    end
{%- endmacro %}
