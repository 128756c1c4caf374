{# A row's place among those of its group that meet a condition. Null if it does not meet it. #}
{% macro rank_among(condition, partition_by, order_by) -%}
    case
        when {{ condition }}
            then row_number() over (partition by {{ partition_by }}, {{ condition }} order by {{ order_by }})
    end
{%- endmacro %}


{# What decides a tie that a rulebook leaves open. #}
{% macro tie_break() -%}
    float_cap desc nulls last, security_id asc
{%- endmacro %}


{#
    A review's screens for one security, in order, from (reason, passed, value, threshold). `reason` is a row of
    decision_reasons. `passed` is null where the screen does not apply.
#}
{% macro screens(rows) -%}
    {%- set records = [] -%}
    {%- for row in rows -%}
        {%- do records.append(haito.record({
            'reason': "'" ~ row[0] ~ "'",
            'passed': row[1],
            'value': 'cast(' ~ (row[2] or 'null') ~ ' as double)',
            'threshold': 'cast(' ~ (row[3] or 'null') ~ ' as double)',
        })) -%}
    {%- endfor -%}
    {{ haito.array_of(records) }}
{%- endmacro %}
