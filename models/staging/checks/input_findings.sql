-- Input that contradicts itself. The calendar and the list of indices depend on this model, so when its test fails,
-- `dbt build` runs no rule.
{% for model in ['contract_errors', 'market_errors', 'action_errors', 'index_input_errors', 'variant_errors'] %}
    select * from {{ ref(model) }}
    {{ 'union all' if not loop.last }}
{% endfor %}
