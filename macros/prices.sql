{# A `prices` row's price: the special quote, else the close, else the base price (Nikkei 4(3), Nomura footnote 3). #}
{% macro quoted_price() -%}
    coalesce(prices.special_quote, prices.close, prices.base_price)
{%- endmacro %}


{# A `prices` row's traded value. #}
{% macro traded_value() -%}
    coalesce(prices.traded_value, prices.close * prices.volume)
{%- endmacro %}


{# Aggregate: a price adjusted for the group's rows of market_capital_changes, joined as `changes`, if there are any. #}
{% macro after_capital_changes(price) -%}
    coalesce(
        (
            {{ price }} * min_by(changes.shares_before, changes.change_number)
            + {{ haito.exact_sum('changes.cash_per_share * changes.shares_before', places=16) }}
        ) / max_by(changes.shares_before * changes.price_divisor, changes.change_number),
        {{ price }}
    )
{%- endmacro %}


{#
    The rows of `requests`, each with the `price` for its (price_source, security_id, price_date) and `priced_on`, the
    day it was made. A day with no price takes the last one, adjusted for the capital changes since. Before the first,
    both are null. `prices` is market_prices, or any part of it that has the last price by each of those days.
#}
{% macro prices_on(requests, prices) %}
    with wanted_series as (
        select * from {{ ref('market_price_series') }}
        where security_id in (select requests.security_id from {{ requests }} as requests)
    ),

    -- One pass serves both joins.
    series_prices as (
        select series_id, trade_date, price
        from {{ prices }}
        where price is not null and series_id in (select wanted_series.series_id from wanted_series)
    ),

    same_day as (
        select requests.*, series.series_id, series.last_date as series_end, prices.price as own_price
        from {{ requests }} as requests
        left join wanted_series as series
            on requests.price_source = series.price_source and requests.security_id = series.security_id
        left join series_prices as prices
            on series.series_id = prices.series_id and requests.price_date = prices.trade_date
    ),

    -- After a series has ended, its last price needs no search.
    gaps as (
        select distinct
            security_id,
            series_id,
            price_date,
            case when price_date > series_end then series_end else date '0001-01-01' end as search_from
        from same_day
        where own_price is null
    ),

    last_made as (
        select
            gaps.security_id,
            gaps.series_id,
            gaps.price_date,
            max(prices.trade_date) as priced_on,
            max_by(prices.price, prices.trade_date) as price
        from gaps
        inner join series_prices as prices
            on gaps.series_id = prices.series_id and gaps.price_date > prices.trade_date
            and gaps.search_from <= prices.trade_date
        group by gaps.security_id, gaps.series_id, gaps.price_date
    ),

    carried as (
        select
            last_made.series_id,
            last_made.price_date,
            last_made.priced_on,
            {{ haito.after_capital_changes('last_made.price') }} as price
        from last_made
        left join {{ ref('market_capital_changes') }} as changes
            on last_made.security_id = changes.security_id
            and last_made.priced_on < changes.ex_date
            and last_made.price_date >= changes.ex_date
        group by last_made.series_id, last_made.price_date, last_made.priced_on, last_made.price
    )

    select
        same_day.*,
        case when same_day.own_price is null then carried.priced_on else same_day.price_date end as priced_on,
        coalesce(same_day.own_price, carried.price) as price
    from same_day
    left join carried on same_day.series_id = carried.series_id and same_day.price_date = carried.price_date
{% endmacro %}
