{# A `prices` row's price: the special quote, else the close, else the base price (Nikkei 4(3), Nomura footnote 3). #}
{% macro quoted_price() -%}
    coalesce(prices.special_quote, prices.close, prices.base_price)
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
    The price for each (price_source, security_id, price_date) in `requests`, with `priced_on`, the day it was made.
    A day with no price takes the last one, adjusted for the capital changes since. Before the first there is no row.
    `prices` is market_prices, or any part of it that has the last price by each of those days.
#}
{% macro prices_on(requests, prices) %}
    with wanted as (
        select distinct
            series.price_source,
            series.security_id,
            series.series_id,
            requests.price_date,
            least(requests.price_date, series.last_date) as latest_date
        from {{ requests }} as requests
        inner join {{ ref('market_price_series') }} as series
            on requests.price_source = series.price_source and requests.security_id = series.security_id
        where requests.price_date >= series.first_date
    ),

    -- Taken from the list of series, so that the planner knows them to be few.
    wanted_series as (
        select series_id
        from {{ ref('market_price_series') }}
        where series_id in (select wanted.series_id from wanted)
    ),

    -- One pass serves both joins.
    series_prices as (
        select series_id, trade_date, price
        from {{ prices }}
        where price is not null and series_id in (select wanted_series.series_id from wanted_series)
    ),

    same_day as (
        select wanted.*, prices.price
        from wanted
        left join series_prices as prices
            on wanted.series_id = prices.series_id and wanted.latest_date = prices.trade_date
    ),

    last_made as (
        select price_source, security_id, price_date, latest_date as priced_on, price
        from same_day
        where price is not null
        union all
        select
            same_day.price_source,
            same_day.security_id,
            same_day.price_date,
            max(prices.trade_date) as priced_on,
            max_by(prices.price, prices.trade_date) as price
        from same_day
        inner join series_prices as prices
            on same_day.series_id = prices.series_id and same_day.price_date > prices.trade_date
        where same_day.price is null
        group by same_day.price_source, same_day.security_id, same_day.price_date
    )

    select price_source, security_id, price_date, priced_on, price
    from last_made
    where priced_on = price_date
    union all
    select
        last_made.price_source,
        last_made.security_id,
        last_made.price_date,
        last_made.priced_on,
        {{ haito.after_capital_changes('last_made.price') }} as price
    from last_made
    left join {{ ref('market_capital_changes') }} as changes
        on last_made.security_id = changes.security_id
        and last_made.priced_on < changes.ex_date
        and last_made.price_date >= changes.ex_date
    where last_made.priced_on < last_made.price_date
    group by last_made.price_source, last_made.security_id, last_made.price_date, last_made.priced_on, last_made.price
{% endmacro %}
