-- Dividends and forecasts that look wrong, or that cannot be used.
with forecasts as (
    select * from {{ ref('stg_dividend_forecasts') }}
    where known_date <= {{ as_of_date() }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
    where ex_date <= {{ as_of_date() }}
),

splits as (
    select * from {{ ref('market_capital_changes') }}
    where action_type = 'split' and ex_date <= {{ as_of_date() }}
),

blocks as (
    select * from {{ ref('price_blocks') }}
    where exchange = 'tokyo' and price_count > 0
),

-- A figure is per share of `basis_date`. Its series is what it compares with: the provider's other forecasts, or the
-- same quarter's dividend in other years.
figures as (
    select
        'dividend_forecasts' as table_name,
        security_id,
        provider as series,
        known_date as figure_date,
        fiscal_period_end as period_end,
        coalesce(share_basis_date, known_date) as basis_date,
        dps
    from forecasts
    where dps > 0
    union all
    select
        'dividends' as table_name,
        security_id,
        cast(quarter(ex_date) as string) as series,
        ex_date as figure_date,
        ex_date as period_end,
        {{ add_days('ex_date', -1) }} as basis_date,
        coalesce(forecast_dps, actual_dps) as dps
    from dividends
    where not is_special and coalesce(forecast_dps, actual_dps) > 0
),

-- On the highest price of those weeks, so that a split among them raises no yield.
yields as (
    select
        figures.table_name,
        figures.security_id,
        figures.figure_date,
        figures.dps,
        case when figures.table_name = 'dividend_forecasts' then figures.series end as forecaster,
        100 * figures.dps / blocks.high as yield_percent
    from figures
    inner join blocks
        on figures.security_id = blocks.security_id and {{ day_block('figures.basis_date') }} = blocks.block_number
),

security_yields as (
    select
        table_name,
        forecaster,
        security_id,
        max(yield_percent) as highest_percent,
        min(case when yield_percent > 20 then figure_date end) as first_high_date,
        min(figure_date) as first_date
    from yields
    group by table_name, forecaster, security_id
),

wrong_units as (
    select
        table_name,
        forecaster,
        median(highest_percent) as typical_percent
    from security_yields
    group by table_name, forecaster
    having count(*) >= 10 and median(highest_percent) not between 0.4 and 15
),

-- `level` is a figure restated for the split, on a scale where that split is a step of 1.
figures_near_splits as (
    select
        figures.*,
        splits.ex_date,
        splits.ratio,
        ln(case when figures.basis_date < splits.ex_date then figures.dps / splits.ratio else figures.dps end)
        / ln(splits.ratio) as level
    from figures
    inner join splits on figures.security_id = splits.security_id
    where
        abs(ln(splits.ratio)) > 0.6 -- two for one or more: a smaller step is an ordinary change of dividend
        and abs({{ days_between('splits.ex_date', 'figures.figure_date') }}) <= 380
        and not exists (
            select 1
            from splits as other
            where
                other.security_id = splits.security_id
                and other.change_number <> splits.change_number
                and abs({{ days_between('splits.ex_date', 'other.ex_date') }}) <= 380
        )
),

steps as (
    select
        *,
        lag(dps) over by_date as earlier_dps,
        lag(figure_date) over by_date as earlier_date,
        lag(basis_date) over by_date as earlier_basis_date,
        level - lag(level) over by_date as step,
        level - max(case when basis_date < ex_date then level end) over (partition by table_name, security_id, ex_date)
            as step_past_record
    from figures_near_splits
    window by_date as (partition by table_name, security_id, ex_date, series order by figure_date, period_end, dps)
),

-- A figure that stays on the old shares after the ex-date steps by 1, unless it only restores a cut. One that moves to
-- the new shares early steps by -1.
wrong_sides as (
    select *
    from steps
    where
        (earlier_basis_date < ex_date and basis_date >= ex_date and abs(step - 1) < 0.2 and step_past_record > 0.5)
        or (basis_date < ex_date and {{ days_between('figure_date', 'ex_date') }} <= 180 and abs(step + 1) < 0.2)
    qualify row_number() over (
        partition by table_name, security_id, ex_date order by figure_date, series, period_end, dps
    ) = 1
),

odd_yields as (
    select
        table_name,
        security_id,
        max(highest_percent) as highest_percent,
        coalesce(min(first_high_date), min(first_date)) as first_date
    from security_yields
    where
        highest_percent not between 0.04 and 20
        and not exists (
            select 1
            from wrong_units
            where
                wrong_units.table_name = security_yields.table_name
                and wrong_units.forecaster is not distinct from security_yields.forecaster
        )
    group by table_name, security_id
),

repeated_dividends as (
    select
        security_id,
        ex_date,
        coalesce(actual_dps, forecast_dps) as dps,
        lag(ex_date) over by_date as earlier_date
    from dividends
    where coalesce(actual_dps, forecast_dps) > 0
    window by_date as (partition by security_id, is_special, coalesce(actual_dps, forecast_dps) order by ex_date)
    qualify {{ days_between('lag(ex_date) over by_date', 'ex_date') }} <= 7
)

select
    {{ finding(
        'warning', 'dividend_unit', '{table_name}',
        "The {coalesce('forecasts of ' || forecaster, 'dividends')} typically come to
        {number: round(typical_percent, 3)}% of the price. Give yen per share: not sen, a yield or a total."
    ) }}
from wrong_units

union all
select
    {{ finding(
        'warning', 'wrong_side_of_split', '{table_name}',
        "{security_id} has {yen: earlier_dps} on {earlier_date} and {yen: dps} on {figure_date}, which differ by about
        its split of {number: ratio} on {ex_date} once restated. {case when table_name = 'dividends'
            then 'Give each dividend per share held at the close before its ex-date'
            else 'Set share_basis_date to a day on the shares that the forecast counts' end}.",
        security_id='security_id', day='figure_date'
    ) }}
from wrong_sides

union all
select
    {{ finding(
        'warning', 'implausible_yield', '{table_name}',
        "From {first_date}, {security_id} has a {case when table_name = 'dividends' then 'dividend' else 'forecast' end}
        of up to {number: round(highest_percent, 3)}% of its price. Check that it is in yen per share, and on the right
        side of any split.",
        security_id='security_id', day='first_date'
    ) }}
from odd_yields
where
    not exists (
        select 1
        from wrong_sides
        where
            wrong_sides.table_name = odd_yields.table_name
            and wrong_sides.security_id = odd_yields.security_id
            and abs({{ days_between('wrong_sides.ex_date', 'odd_yields.first_date') }}) <= 380
    )

union all
select
    {{ finding(
        'warning', 'dividend_listed_twice', 'dividends',
        '{security_id} pays {yen: dps} on {earlier_date} and again on {ex_date}, and both count. If it paid once, keep
        the row of the ex-date.',
        security_id='security_id', day='ex_date'
    ) }}
from repeated_dividends

union all
select
    {{ finding(
        'warning', 'expired_forecast', 'dividend_forecasts',
        '{count of forecasts: count(*)} became known over three months after the period ended, such as one of
        {min(security_id)}. Such forecasts are never used. Check known_date and fiscal_period_end.',
        security_id=only_value('security_id'), day='min(known_date)'
    ) }}
from forecasts
where known_date > {{ add_months('fiscal_period_end', 3) }}
having count(*) > 0

union all
select
    {{ finding(
        'warning', 'no_actual_known_date', 'dividends',
        'For {count of dividends: count(*)}, such as one of {min(security_id)}, the actual differs from the forecast and
        has no actual_known_date. Total returns keep the forecast, unless a meeting fixed it. Give the day on which each
        actual was announced.',
        security_id=only_value('security_id'), day='min(ex_date)'
    ) }}
from dividends
where forecast_dps <> actual_dps and actual_known_date is null
having count(*) > 0
