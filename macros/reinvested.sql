{# On daily_income: the starting level × the price index's return since × every day's `growth` so far. #}
{% macro reinvested(growth) -%}
    starting_level * price_level / first_price_level
    * {{ haito.running_product(growth, 'index_id, return_type', 'trade_date') }}
{%- endmacro %}
