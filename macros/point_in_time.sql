{# Whether a day is in a spell. A spell's end is its first day out, and null while it is open. #}
{% macro within(day, start_date, end_date) -%}
    ({{ day }} >= {{ start_date }} and {{ day }} < coalesce({{ end_date }}, date '9999-12-31'))
{%- endmacro %}


{# How many shares on `to_day` one share of `from_day` has become, by splits alone. #}
{% macro split_factor(security_id, from_day, to_day) -%}
    (
        {%- for day in [to_day, from_day] %}
            coalesce((
                select max(splits.cumulative_split_ratio)
                from {{ ref('market_capital_changes') }} as splits
                where splits.security_id = {{ security_id }}
                    and {{ day }} >= splits.ex_date
                    and {{ day }} < splits.next_ex_date
            ), 1) {{ '/' if loop.first }}
        {%- endfor %}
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

    same_day as (
        select wanted.*, prices.price
        from wanted
        left join {{ prices }} as prices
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
        inner join {{ prices }} as prices
            on same_day.series_id = prices.series_id and same_day.price_date > prices.trade_date
        where same_day.price is null and prices.price is not null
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


{#
    For each (security_id, forecast_date, preferred_provider) in `requests`, the forecast of every open fiscal period:
    the preferred provider's, else the company's, else another's. It is on that day's shares and for twelve months.
    `period_number` 1 is the current period.
#}
{% macro forecasts_on(requests) %}
    with chosen as (
        select
            requests.security_id,
            requests.forecast_date,
            requests.preferred_provider,
            forecasts.fiscal_period_end,
            forecasts.provider,
            forecasts.annual_dps,
            forecasts.year_end_dps,
            forecasts.analyst_count,
            forecasts.share_basis_date
        from (select distinct security_id, forecast_date, preferred_provider from {{ requests }}) as requests
        inner join {{ ref('market_forecasts') }} as forecasts
            on requests.security_id = forecasts.security_id
            and requests.forecast_date >= forecasts.known_date
            and requests.forecast_date < forecasts.end_date
        qualify row_number() over (
            partition by
                requests.security_id, requests.forecast_date, requests.preferred_provider, forecasts.fiscal_period_end
            order by
                case forecasts.provider when requests.preferred_provider then 1 when 'company' then 2 else 3 end,
                forecasts.known_date desc,
                forecasts.provider
        ) = 1
    )

    select
        security_id,
        forecast_date,
        preferred_provider,
        fiscal_period_end,
        row_number() over (
            partition by security_id, forecast_date, preferred_provider order by fiscal_period_end
        ) as period_number,
        provider,
        annual_dps / {{ haito.split_factor('chosen.security_id', 'chosen.share_basis_date', 'chosen.forecast_date') }}
            as annual_dps,
        annual_dps > 0 and coalesce(year_end_dps > 0, true) as pays_year_end_dividend,
        analyst_count
    from chosen
{% endmacro %}


{# The share count, restated for splits, and float for each (security_id, shares_date) in `requests`. #}
{% macro shares_on(requests) %}
    select
        requests.security_id,
        requests.shares_date,
        shares.shares_outstanding
        * {{ haito.split_factor('shares.security_id', 'shares.effective_date', 'requests.shares_date') }}
            as shares_outstanding,
        shares.free_float_ratio,
        shares.topix_factor
    from (select distinct security_id, shares_date from {{ requests }}) as requests
    inner join {{ ref('market_shares') }} as shares
        on requests.security_id = shares.security_id
        and {{ haito.within('requests.shares_date', 'shares.effective_date', 'shares.end_date') }}
{% endmacro %}
