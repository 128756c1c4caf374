{# A `prices` row's price: the special quote, else the close, else the base price (Nikkei 4(3), Nomura footnote 3). #}
{% macro quoted_price() -%}
    coalesce(prices.special_quote, prices.close, prices.base_price)
{%- endmacro %}


{# Aggregate: a price adjusted for the group's rows of market_capital_changes, joined as `changes`, if there are any. #}
{% macro after_capital_changes(price, places=16) -%}
    coalesce(
        (
            {{ price }} * min_by(changes.shares_before, changes.change_number)
            + {{ haito.exact_sum('changes.cash_per_share * changes.shares_before', places=places) }}
        ) / max_by(changes.shares_before * changes.price_divisor, changes.change_number),
        {{ price }}
    )
{%- endmacro %}
