-- Each level as it is published, with its return and the divisor behind it.
with levels as (
    select * from {{ ref('daily_levels') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

-- Where a level is published every weekday, a Tokyo holiday repeats the last.
publication_days as (
    select
        rules.index_id,
        calendar.calendar_date,
        calendar.is_trading_day,
        calendar.trading_date_by as trade_date
    from rules
    cross join calendar
    cross join horizon
    where
        calendar.calendar_date <= horizon.end_date
        and (calendar.is_trading_day or (calendar.is_weekday and rules.publishes_on_holidays))
)

select
    index_id,
    publication_days.calendar_date as trade_date,
    levels.return_type,
    levels.level,
    levels.level / lag(levels.level) over (
        partition by index_id, levels.return_type order by publication_days.calendar_date
    ) - 1 as daily_return,
    levels.level / max(levels.level) over (
        partition by index_id, levels.return_type order by publication_days.calendar_date rows unbounded preceding
    ) - 1 as drawdown,
    divisors.market_value,
    divisors.divisor,
    publication_days.is_trading_day,
    horizon.data_source,
    baskets.basket_source
from publication_days
inner join levels using (index_id, trade_date)
inner join divisors using (index_id, trade_date)
inner join baskets using (index_id)
cross join horizon
where publication_days.trade_date between baskets.held_from and baskets.maintained_until
