{#
    Whether an event that is still to come is known on the last day of data. Needs market_horizon joined as `horizon`.
    One with no day of announcement is known because the input has it or, under `haito_as_of`, from 30 days before.
#}
{% macro is_known_ahead(ex_date, known_date='cast(null as date)') -%}
    coalesce({{ known_date }} <= horizon.end_date, {{ haito.add_days(ex_date, -30) }} <= {{ haito.as_of_date() }})
{%- endmacro %}
