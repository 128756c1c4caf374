{# As has_key, where the key is the columns and a day. Days are bits of their block, which makes far fewer groups. #}
{% test has_daily_key(model, columns, day) %}
    select {{ columns | join(', ') }}, min({{ day }}) as first_day, max({{ day }}) as last_day
    from {{ model }}
    group by {{ columns | join(', ') }}, {{ haito.day_block(day) }}
    having count(*) > coalesce(bit_count(bit_or({{ haito.day_bit(day) }})), 0)
        or {{ columns | join(' is null or ') }} is null
{% endtest %}
