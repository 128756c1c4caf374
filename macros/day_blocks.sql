{#
    Days are cut into consecutive blocks of 63, so that any set of a block's days is the bits of one bigint. A join on
    blocks also stands in for a slow one on a range of days.
#}

{% macro day_block(day) -%}
    cast(floor({{ haito.days_between("date '0001-01-01'", day) }} / 63) as integer)
{%- endmacro %}

{% macro day_bit(day) -%}
    (cast(1 as bigint) << (abs({{ haito.days_between("date '0001-01-01'", day) }}) % 63))
{%- endmacro %}

{% macro has_day(bits, day) -%}
    ({{ bits }} & {{ haito.day_bit(day) }}) <> 0
{%- endmacro %}
