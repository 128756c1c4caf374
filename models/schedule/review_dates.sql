-- The days on which each index ranks its universe: its reviews, its outlook and, if its rulebook asks, every month-end.
-- Indices that ask the same of the market on a day share one snapshot, so a variant adds no pass over the prices.
with baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

monthly_spans as (
    select
        baskets.index_id,
        min(baskets.base_date) as first_date
    from baskets
    inner join rules on baskets.index_id = rules.index_id
    where rules.ranks_month_ends
    group by baskets.index_id
),

ranking_days as (
    select
        index_id,
        base_date,
        cutoff_date,
        basket_number,
        announcement_date,
        effective_date
    from baskets
    where not is_given
    union all
    select
        monthly_spans.index_id,
        calendar.calendar_date as base_date,
        calendar.calendar_date as cutoff_date,
        null as basket_number,
        null as announcement_date,
        null as effective_date
    from monthly_spans
    cross join horizon
    inner join calendar
        on
            last_day({{ add_months('monthly_spans.first_date', -1) }}) <= last_day(calendar.calendar_date)
            and horizon.last_date >= calendar.calendar_date
    where calendar.calendar_date = calendar.month_end_date
),

windowed as (
    select
        ranking_days.*,
        ranking_days.basket_number is null as is_month_end,
        ranking_days.basket_number is not null and ranking_days.base_date = horizon.last_date as is_latest,
        rules.rulebook,
        rules.price_source,
        rules.views_all_listed,
        rules.reports_read,
        rules.forecast_provider,
        greatest(liquidity_start.calendar_date, horizon.first_date) as liquidity_start_date,
        coalesce(rules.liquidity_months, rules.liquidity_days, rules.liquidity_trading_days) is not null
        and not coalesce(liquidity_start.calendar_date >= horizon.first_date, false) as has_short_liquidity_window
    from ranking_days
    inner join rules on ranking_days.index_id = rules.index_id
    cross join horizon
    -- A rulebook may not ask for traded value, but the outlook sizes trades by it.
    {{ join_liquidity_start('liquidity_start', 'ranking_days.base_date', 'rules', default_days=60) }}
)

select
    windowed.*,
    dense_rank() over (
        order by
            windowed.rulebook, windowed.base_date, windowed.cutoff_date, windowed.liquidity_start_date,
            windowed.forecast_provider
    ) as snapshot_id
from windowed
