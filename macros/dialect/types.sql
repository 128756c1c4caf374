{# A timestamp that has a zone. #}
{% macro instant_type() -%}
    {{ return('timestamp with time zone' if target.type == 'duckdb' else 'timestamp') }}
{%- endmacro %}

{# An engine's name for a column's type, as one of the few kinds that `read_value` tells apart. #}
{% macro kind_of_type(name) -%}
    {%- for kind, pattern in {
        'instant': haito.instant_type(),
        'timestamp': 'timestamp.*',
        'date': 'date',
        'whole': 'u?(tiny|small|big|huge)?int(eger)?|long|short|byte',
        'number': 'double|decimal.*',
        'float': 'float|real',
        'boolean': 'boolean',
        'text': '(string|(var)?char).*',
    }.items() if modules.re.fullmatch(pattern, name | lower) -%}
        {{ return(kind) }}
    {%- endfor -%}
    {{ return('other') }}
{%- endmacro %}

{# The day that it was in Tokyo at an instant, whatever the session's zone. #}
{% macro tokyo_day(instant) -%}
    {{ return(adapter.dispatch('tokyo_day', 'haito')(instant)) }}
{%- endmacro %}

{% macro default__tokyo_day(instant) -%}
    cast(make_timestamp(epoch_us({{ instant }})) + interval 9 hour as date)
{%- endmacro %}

{% macro spark__tokyo_day(instant) -%}
    date_from_unix_date(cast(floor((unix_seconds({{ instant }}) + 9 * 3600) / 86400) as integer))
{%- endmacro %}
