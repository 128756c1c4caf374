{# SQL for a number as people write it, to so many places at most: 1,234.5 and 110. #}
{% macro number_text(value, places=4) -%}
    case
        when abs({{ value }}) < 1e15
            then regexp_replace({{ haito.with_commas(haito.round_half_up(value, places), places) }}, '[.]?0+$', '')
        else cast({{ value }} as string)
    end
{%- endmacro %}


{# SQL for ¥1,234.5. #}
{% macro yen_text(value) -%}
    '¥' || {{ haito.number_text(value, 2) }}
{%- endmacro %}


{# SQL for "1 day" or "1,234 days". #}
{% macro count_text(count, plural) -%}
    {%- set singular = plural[:-3] ~ 'y' if plural.endswith('ies') else plural[:-1] -%}
    case
        when {{ count }} = 1 then '1 {{ singular }}'
        else {{ haito.with_commas('cast(' ~ count ~ ' as double)', 0) }} || ' {{ plural }}'
    end
{%- endmacro %}


{#
    SQL for a sentence. Each {expression} in it is filled in, and line breaks are dropped. A figure is written as
    {number: expression}, {yen: expression} or {count of days: expression}.
#}
{% macro sentence(text) -%}
    concat(
        {%- for part in modules.re.split('[{}]', text.split() | join(' ')) -%}
            {%- if loop.index is odd -%}
                {{ haito.text_literal(part) }}
            {%- else -%}
                {%- set form, _, value = part.partition(': ') -%}
                , coalesce(
                    {%- if form == 'number' -%}
                        {{ haito.number_text(value) }}
                    {%- elif form == 'yen' -%}
                        {{ haito.yen_text(value) }}
                    {%- elif form.startswith('count of ') -%}
                        {{ haito.count_text(value, form.removeprefix('count of ')) }}
                    {%- else -%}
                        cast({{ part }} as string)
                    {%- endif -%}
                , 'empty'),
            {%- endif -%}
        {%- endfor -%}
    )
{%- endmacro %}


{# The select list of a finding. `message` is a sentence, and the arguments after it are SQL. #}
{% macro finding(severity, check_name, table_name, message, index_id='null', security_id='null', day='null') -%}
    {{ haito.sentence(check_name) }} as check_name,
    '{{ severity }}' as severity,
    {{ haito.sentence(table_name) if table_name else 'cast(null as string)' }} as table_name,
    cast({{ index_id }} as string) as index_id,
    cast({{ security_id }} as string) as security_id,
    cast({{ day }} as date) as finding_date,
    {{ haito.sentence(message) }} as message
{%- endmacro %}


{# The select list of an error in one row of an input table. The message starts with the row's key. #}
{% macro row_error(check_name, table_name, message) -%}
    {%- set key = haito.input_contract(table_name).key -%}
    {%- set dates = key | select('in', haito.input_contract(table_name).dates) | list -%}
    {%- set cells = [] -%}
    {%- for column in key -%}
        {%- do cells.append("'" ~ column ~ " ' || cast(" ~ column ~ ' as string)') -%}
    {%- endfor -%}
    {{ haito.finding(
        'error', check_name, table_name, "Row ({concat_ws(', ', " ~ cells | join(', ') ~ ')}): ' ~ message,
        index_id='index_id' if 'index_id' in key else 'null',
        security_id='security_id' if 'security_id' in key else 'null',
        day='coalesce(' ~ dates | join(', ') ~ ', null)' if dates else 'null'
    ) }}
{%- endmacro %}


{# Aggregate: the group's value if it has only one, else null. #}
{% macro only_value(column) -%}
    case when min({{ column }}) = max({{ column }}) then min({{ column }}) end
{%- endmacro %}
