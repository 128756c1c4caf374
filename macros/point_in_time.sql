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
