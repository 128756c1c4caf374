-- What each fund holds beside each coming basket of its index, at the next day's opening prices. A security that is
-- delisted, or has had no price for `stale_days`, cannot be traded. It has no price here, nor a part in `fund_value`.
{% set stale_days = 5 %}
{% set liquidity_days = 20 %}

with horizon as (
    select * from {{ ref('market_horizon') }}
),

baskets as (
    select * from {{ ref('coming_baskets') }}
),

funds as (
    select distinct
        funds.*,
        baskets.basket,
        baskets.effective_date,
        rules.price_source,
        horizon.next_date as price_date
    from {{ ref('stg_funds') }} as funds
    inner join horizon on funds.as_of_date < horizon.next_date
    inner join baskets on funds.index_id = baskets.index_id
    inner join {{ ref('index_rules') }} as rules on funds.index_id = rules.index_id
),

series as (
    select * from {{ ref('market_price_series') }}
),

recent_days as (
    select
        calendar.calendar_date as trade_date,
        last_day.day_number - calendar.day_number as days_ago
    from horizon
    inner join {{ ref('market_calendar') }} as last_day on horizon.last_date = last_day.calendar_date
    inner join {{ ref('market_calendar') }} as calendar
        on last_day.day_number - calendar.day_number between 0 and {{ liquidity_days - 1 }}
    where calendar.is_trading_day
),

sides as (
    select
        funds.*,
        holdings.security_id,
        holdings.shares,
        holdings.delisting_date,
        0 as index_shares,
        null as opening_price
    from funds
    inner join {{ ref('fund_shares') }} as holdings on funds.fund_id = holdings.fund_id
    union all
    select
        funds.*,
        baskets.security_id,
        0 as shares,
        null as delisting_date,
        baskets.index_shares,
        baskets.opening_price
    from funds
    inner join baskets on funds.index_id = baskets.index_id and funds.basket = baskets.basket
),

-- A fraction of a share is paid out in cash, months later.
positions as (
    select
        sides.fund_id,
        sides.index_id,
        sides.as_of_date,
        sides.cash,
        sides.basket,
        sides.effective_date,
        sides.price_source,
        sides.price_date,
        sides.security_id,
        {{ exact_sum(round_down('sides.shares')) }} as held_shares,
        max(sides.index_shares) as index_shares,
        max(sides.opening_price) as opening_price,
        max(coalesce(sides.delisting_date, endings.delisting_date)) as delisting_date
    from sides
    left join {{ ref('market_endings') }} as endings
        on
            sides.security_id = endings.security_id
            and {{ within('sides.price_date', 'endings.delisting_date', 'endings.relisting_date') }}
    group by
        sides.fund_id, sides.index_id, sides.as_of_date, sides.cash, sides.basket, sides.effective_date,
        sides.price_source, sides.price_date, sides.security_id
),

recent_prices as (
    select
        prices.*,
        recent_days.days_ago
    from {{ ref('market_prices') }} as prices
    inner join recent_days on prices.trade_date = recent_days.trade_date
    where prices.series_id in (
        select series.series_id
        from series
        inner join positions
            on series.price_source = positions.price_source and series.security_id = positions.security_id
    )
),

fresh_prices as (
    select * from recent_prices
    where days_ago < {{ stale_days }}
),

prices as (
    {{ prices_on('positions', 'fresh_prices') }}
),

-- A day with no trade counts as zero, and a day before the first price does not count.
liquidity as (
    select
        series.price_source,
        series.security_id,
        sum(recent_prices.traded_value) / count(*) as average_traded_value
    from series
    inner join recent_days on series.first_date <= recent_days.trade_date
    left join recent_prices
        on series.series_id = recent_prices.series_id and recent_days.trade_date = recent_prices.trade_date
    group by series.price_source, series.security_id
),

-- A security's first row also describes the time before it.
lots as (
    select
        securities.security_id,
        coalesce(securities.lot_size, case when securities.security_type = 'reit' then 1 end) as lot_size
    from {{ ref('stg_securities') }} as securities
    cross join horizon
    qualify row_number() over (
        partition by securities.security_id
        order by
            case when securities.effective_date <= horizon.next_date then securities.effective_date end desc nulls last,
            securities.effective_date asc
    ) = 1
),

priced as (
    select
        prices.*,
        case when prices.delisting_date is null and prices.price > 0 then prices.price end as trade_price,
        coalesce(lots.lot_size, 100) as lot_size,
        liquidity.average_traded_value
    from prices
    left join liquidity using (price_source, security_id)
    left join lots using (security_id)
)

select
    fund_id,
    basket,
    security_id,
    index_id,
    as_of_date,
    effective_date,
    held_shares,
    index_shares,
    opening_price,
    trade_price as price,
    delisting_date,
    lot_size,
    average_traded_value,
    cash + coalesce({{ exact_sum('held_shares * trade_price', 'over (partition by fund_id, basket)') }}, 0)
        as fund_value
from priced
