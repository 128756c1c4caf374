{# Joins, as `alias`, the first trading day of the liquidity window that ends on `day`. No window is just that day. #}
{% macro join_liquidity_start(alias, day, rules) -%}
    {{ haito.join_trading_day(
        alias,
        'coalesce(' ~ haito.add_months(day, '-' ~ rules ~ '.liquidity_months') ~ ', '
            ~ haito.add_days(day, '-' ~ rules ~ '.liquidity_days') ~ ', ' ~ day ~ ')',
        'case when coalesce(' ~ rules ~ '.liquidity_months, ' ~ rules ~ '.liquidity_days) is not null then 1'
            ~ ' else 1 - coalesce(' ~ rules ~ '.liquidity_trading_days, 1) end'
    ) }}
{%- endmacro %}
