{# SQL for a sentence. Each {expression} in it is filled in, and line breaks are dropped. #}
{% macro sentence(text) -%}
    concat(
        {%- for part in modules.re.split('[{}]', text.split() | join(' ')) -%}
            {%- if loop.index is odd -%}
                {{ haito.text_literal(part) }}
            {%- else -%}
                , coalesce(cast({{ part }} as string), 'empty'),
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
