{#
    Joins, as `alias`, the first trading day of the liquidity window that ends on `day`. A rulebook with no window gets
    one of `default_days` trading days.
#}
{% macro join_liquidity_start(alias, day, rules, default_days=1) -%}
    {{ haito.join_trading_day(
        alias,
        'coalesce(' ~ haito.add_months(day, '-' ~ rules ~ '.liquidity_months') ~ ', '
            ~ haito.add_days(day, '-' ~ rules ~ '.liquidity_days') ~ ', ' ~ day ~ ')',
        'case when coalesce(' ~ rules ~ '.liquidity_months, ' ~ rules ~ '.liquidity_days) is not null then 1'
            ~ ' else 1 - coalesce(' ~ rules ~ '.liquidity_trading_days, ' ~ default_days ~ ') end'
    ) }}
{%- endmacro %}
