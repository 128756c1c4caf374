{# Whether a day is in a spell. A spell's end is its first day out, and null while it is open. #}
{% macro within(day, start_date, end_date) -%}
    ({{ day }} >= {{ start_date }} and {{ day }} < coalesce({{ end_date }}, date '9999-12-31'))
{%- endmacro %}


{# The day by which a period's results should be out, as the exchange asks. #}
{% macro results_due(period_end) -%}
    {{ haito.add_days(period_end, 45) }}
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
    the preferred provider's, else the company's, else another's, else last year's dividend. It is on that day's shares.
    `period_number` 1 is the current period.
#}
{% macro forecasts_on(requests) %}
    {%- set request = 'security_id, forecast_date, preferred_provider' %}
    with asked as (
        select distinct {{ request }} from {{ requests }}
    ),

    -- Numbered in the order in which they stand in for the preferred provider's.
    offered as (
        select
            *,
            row_number() over (
                partition by security_id
                order by
                    case provider when 'company' then 1 when 'last_actual' then 3 else 2 end,
                    known_date desc, provider, period_end, source_id, start_date, end_date
            ) as offer_number
        from {{ ref('market_forecasts') }}
        where security_id in (select asked.security_id from asked)
    ),

    -- The years only spare the join from comparing each day with every forecast that a company ever had.
    choices as (
        select
            asked.*,
            coalesce(
                min(case when offered.provider = asked.preferred_provider then offered.offer_number end),
                min(offered.offer_number)
            ) as offer_number
        from offered
        inner join (select distinct year(forecast_date) as asked_year from asked) as years
            on years.asked_year between year(offered.start_date) and year(offered.end_date)
        inner join asked
            on offered.security_id = asked.security_id
            and years.asked_year = year(asked.forecast_date)
            and asked.forecast_date >= offered.start_date
            and asked.forecast_date < offered.end_date
        group by asked.security_id, asked.forecast_date, asked.preferred_provider, offered.period_end, offered.source_id
    ),

    chosen as (
        select * from choices
        inner join offered using (security_id, offer_number)
    ),

    -- Several predecessors' yen add up, so each weighs as its shares. If one has no count, they weigh the same.
    inherited as (
        select
            chosen.*,
            case when count(source_shares) over heirs = count(*) over heirs then source_shares else 1 end as weight,
            row_number() over (
                partition by {{ request }}, period_end order by source_shares desc nulls last, source_id
            ) as place
        from chosen
        where source_id <> security_id
        window heirs as (partition by {{ request }}, period_end)
    ),

    periods as (
        select
            {{ request }}, period_end, fiscal_period_end, period_months, provider, known_date, share_basis_date, dps,
            annual_dps, dps > 0 and coalesce(year_end_dps > 0, true) as pays_year_end_dividend, analyst_count
        from chosen
        where source_id = security_id
        union all
        select
            {{ request }},
            period_end,
            {%- for column in ['fiscal_period_end', 'period_months', 'provider', 'known_date', 'share_basis_date'] %}
                min_by({{ column }}, place) as {{ column }},
            {%- endfor %}
            {%- for column in ['dps', 'annual_dps'] %}
                {{ haito.exact_sum('weight * ' ~ column, places=14) }} / {{ haito.exact_sum('weight', places=14) }}
                    as {{ column }},
            {%- endfor %}
            bool_or(dps > 0 and coalesce(year_end_dps > 0, true)) as pays_year_end_dividend,
            max(analyst_count) as analyst_count
        from inherited
        group by {{ request }}, period_end
    ),

    restated as (
        select
            periods.*,
            {{ haito.split_factor('periods.security_id', 'periods.share_basis_date', 'periods.forecast_date') }}
                as splits
        from periods
    )

    select
        {{ request }},
        period_end,
        fiscal_period_end,
        period_months,
        row_number() over (partition by {{ request }} order by period_end) as period_number,
        provider,
        known_date,
        dps / splits as dps,
        annual_dps / splits as annual_dps,
        pays_year_end_dividend,
        analyst_count
    from restated
{% endmacro %}


{# The share count, restated for splits, and float for each (security_id, shares_date) in `requests`. #}
{% macro shares_on(requests) %}
    select
        requests.security_id,
        requests.shares_date,
        shares.shares_outstanding
        * {{ haito.split_factor('shares.security_id', 'shares.share_basis_date', 'requests.shares_date') }}
            as shares_outstanding,
        shares.free_float_ratio,
        shares.topix_factor
    from (select distinct security_id, shares_date from {{ requests }}) as requests
    inner join {{ ref('market_shares') }} as shares
        on requests.security_id = shares.security_id
        and {{ haito.within('requests.shares_date', 'shares.effective_date', 'shares.end_date') }}
{% endmacro %}
