-- Each forecast, with the first day on which it no longer holds: its provider has revised or withdrawn it, or its
-- period has closed. `dps` is for the period, and `annual_dps` for twelve months.
with forecasts as (
    select
        *,
        last_day(fiscal_period_end) as period_end,
        coalesce(period_months, 0) as stated_months
    from {{ ref('stg_dividend_forecasts') }}
),

periods as (
    select * from {{ ref('market_fiscal_periods') }}
),

changes as (
    select * from {{ ref('market_capital_changes') }}
),

splits as (
    select
        security_id,
        {{ trading_day_from('actions.ex_date') }} as ex_date,
        ratio
    from {{ ref('stg_corporate_actions') }} as actions
    where action_type = 'split'
),

bases as (
    select distinct
        security_id,
        known_date,
        share_basis_date
    from forecasts
    where share_basis_date > known_date
),

-- A split that a delisting overtakes never applies. A forecast given ahead on its shares goes back on the old ones.
overtaken as (
    select
        bases.security_id,
        bases.known_date,
        bases.share_basis_date,
        {{ array_product(collect_in_order('splits.ratio', 'splits.ex_date')) }} as split_ratio
    from bases
    inner join splits
        on
            bases.security_id = splits.security_id
            and bases.known_date < splits.ex_date
            and bases.share_basis_date >= splits.ex_date
    left join changes on splits.security_id = changes.security_id and splits.ex_date = changes.ex_date
    where changes.security_id is null
    group by bases.security_id, bases.known_date, bases.share_basis_date
),

spells as (
    select
        security_id,
        forecasts.provider,
        periods.period_start,
        period_end,
        forecasts.fiscal_period_end,
        periods.period_months,
        known_date,
        least(
            lead(known_date) over (
                partition by security_id, forecasts.provider, period_end
                order by known_date, coalesce(share_basis_date, known_date), forecasts.fiscal_period_end
            ),
            periods.closing_date
        ) as end_date,
        forecasts.dps * coalesce(overtaken.split_ratio, 1) as dps,
        forecasts.year_end_dps,
        forecasts.analyst_count,
        coalesce(share_basis_date, known_date) as share_basis_date
    from forecasts
    inner join periods using (security_id, period_end, known_date, stated_months)
    left join overtaken using (security_id, known_date, share_basis_date)
)

select
    spells.*,
    dps * (12 / cast(period_months as double)) as annual_dps
from spells
where dps is not null
