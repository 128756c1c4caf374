-- Return, volatility and drawdown over trailing periods and calendar years. A period runs from the last close on or
-- before its start. A trailing period that reaches back before the index has no row.
with levels as (
    select * from {{ ref('fct_index_levels') }}
    where is_trading_day
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

years as (
    select
        index_id,
        year(trade_date) as calendar_year,
        min(min(trade_date)) over (partition by index_id) as first_date,
        max(max(trade_date)) over (partition by index_id) as last_date,
        max(trade_date) as year_end_date
    from levels
    group by index_id, year(trade_date)
),

latest as (
    select * from years
    where year_end_date = last_date
),

wanted as (
    {% for period, months in {'1m': 1, '3m': 3, '6m': 6, '1y': 12, '3y': 36, '5y': 60, '10y': 120}.items() %}
        select
            index_id,
            'trailing' as period_kind,
            '{{ period }}' as period,
            {{ months }} as months,
            {{ add_months('last_date', -months) }} as from_date,
            last_date as end_date
        from latest
        union all
    {% endfor %}
    select
        index_id,
        'trailing' as period_kind,
        'all' as period,
        null as months,
        first_date as from_date,
        last_date as end_date
    from latest
    union all
    select
        index_id,
        'calendar_year' as period_kind,
        cast(calendar_year as string) as period,
        null as months,
        greatest(make_date(calendar_year - 1, 12, 31), first_date) as from_date,
        year_end_date as end_date
    from years
),

-- From a month's last trading day, a trailing period is whole months.
periods as (
    select
        wanted.*,
        case
            when wanted.months is not null and last_day.month_end_date = wanted.end_date then first_day.month_end_date
            else first_day.trading_date_by
        end as start_date
    from wanted
    inner join calendar as first_day on wanted.from_date = first_day.calendar_date
    inner join calendar as last_day on wanted.end_date = last_day.calendar_date
),

days as (
    select
        periods.*,
        levels.return_type,
        levels.trade_date,
        levels.level,
        levels.data_source,
        case when levels.trade_date > periods.start_date then levels.daily_return end as daily_return,
        levels.level / max(levels.level) over (
            partition by periods.index_id, periods.period, levels.return_type order by levels.trade_date
            rows unbounded preceding
        ) - 1 as drawdown
    from periods
    inner join latest on periods.index_id = latest.index_id and periods.start_date >= latest.first_date
    inner join levels
        on periods.index_id = levels.index_id and levels.trade_date between periods.start_date and periods.end_date
    where periods.start_date < periods.end_date
),

measures as (
    select
        index_id,
        return_type,
        period,
        period_kind,
        start_date,
        end_date,
        data_source,
        coalesce(months / 12e0, {{ days_between('start_date', 'end_date') }} / 365.25e0) as year_count,
        max_by(level, trade_date) / min_by(level, trade_date) as growth,
        {{ yearly_deviation('daily_return') }} as volatility,
        min(drawdown) as max_drawdown
    from days
    group by index_id, return_type, period, period_kind, months, start_date, end_date, data_source
)

select
    index_id,
    return_type,
    period,
    period_kind,
    start_date,
    end_date,
    growth - 1 as period_return,
    case when period_kind = 'trailing' and year_count >= 1 then power(growth, 1 / year_count) - 1 end
        as annualised_return,
    volatility,
    max_drawdown,
    data_source
from measures
