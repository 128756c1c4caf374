{#
    Two columns for a select list, from a review's screens in order, each (reason, passed, value, threshold): the array
    `screens`, and `first_failed`. `reason` is a row of decision_reasons. `passed` is null where it does not apply.
#}
{% macro screen_columns(rows) -%}
    {%- set records = [] -%}
    {%- for row in rows -%}
        {%- do records.append(haito.record({
            'place': loop.index,
            'reason': "'" ~ row[0] ~ "'",
            'passed': row[1],
            'value': 'cast(' ~ (row[2] or 'null') ~ ' as double)',
            'threshold': 'cast(' ~ (row[3] or 'null') ~ ' as double)',
        })) -%}
    {%- endfor -%}
    {{ haito.array_of(records) }} as screens,
    case
        {%- for row in rows %}
            when not ({{ row[1] }}) then {{ records[loop.index0] }}
        {%- endfor %}
    end as first_failed
{%- endmacro %}
