{# The day from which an event is known. One with no `known_date` counts as known from 30 days before it. #}
{% macro known_from(known_date, event_date) -%}
    coalesce({{ known_date }}, {{ haito.add_days(event_date, -30) }})
{%- endmacro %}


{#
    Whether an event that is still to come is known on the last day of data. Needs market_horizon joined as `horizon`.
    One with no day of announcement is known because the input has it or, under `haito_as_of`, as `known_from` has it.
#}
{% macro is_known_ahead(ex_date, known_date='cast(null as date)') -%}
    coalesce({{ known_date }} <= horizon.end_date, {{ haito.known_from('null', ex_date) }} <= {{ haito.as_of_date() }})
{%- endmacro %}
