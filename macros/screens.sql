{#
    Columns for a select list, from a review's screens in order, each (reason, passed, value, threshold). They are the
    array `screens` and, of the first that failed, `failed_reason`, `failed_value` and `failed_threshold`.
    `reason` is a row of decision_reasons. `passed` is null where the screen does not apply.
#}
{% macro screen_columns(rows) -%}
    {%- set screens, records = [], [] -%}
    {%- for row in rows -%}
        {%- do screens.append({
            'place': loop.index,
            'reason': "'" ~ row[0] ~ "'",
            'passed': row[1],
            'value': 'cast(' ~ (row[2] or 'null') ~ ' as double)',
            'threshold': 'cast(' ~ (row[3] or 'null') ~ ' as double)',
        }) -%}
        {%- do records.append(haito.record(screens[-1])) -%}
    {%- endfor -%}
    {{ haito.array_of(records) }} as screens
    {%- for field in ['reason', 'value', 'threshold'] %},
        case
            {%- for screen in screens %}
                when not ({{ screen.passed }}) then {{ screen[field] }}
            {%- endfor %}
        end as failed_{{ field }}
    {%- endfor %}
{%- endmacro %}


{# The most exact sentence for a row of review_decisions, joined to `reasons` and to review_causes as `causes`. #}
{% macro explanation(decisions) -%}
    coalesce(
        causes.explanation,
        case
            when {{ decisions }}.is_screened_out and {{ decisions }}.failed_value is null
                then reasons.explanation_if_unknown
        end,
        reasons.explanation
    )
{%- endmacro %}
