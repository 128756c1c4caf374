{# No row lacks any of the columns. One pass serves them all. #}
{% test is_filled(model, columns) %}
    select *
    from {{ model }}
    where {{ columns | join(' is null or ') }} is null
{% endtest %}
