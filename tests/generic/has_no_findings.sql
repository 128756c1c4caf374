{# The findings of one severity. #}
{% test has_no_findings(model, of_severity) %}
    select
        check_name,
        table_name,
        message
    from {{ model }}
    where severity = '{{ of_severity }}'
{% endtest %}
