-- Nomura footnote 3: a stock that trades outside Tokyo is priced on its primary exchange, chosen each day by the days
-- traded, then the volume, of the trading days before. An exchange that has stopped pricing it comes last: it has no
-- row that day, or no price for a week. The traded value is that of all exchanges.
{{ config(materialized='ephemeral') }}

with listings as (
    select * from {{ ref('market_listings') }}
),

quotes as (
    select * from {{ ref('market_quotes') }}
    where security_id in (
        select listings.security_id from listings
        where listings.exchange <> 'tokyo'
    )
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

-- A code that is listed again starts afresh.
relistings as (
    select * from {{ ref('market_companies') }}
    where generation = 0
),

look_back as (
    select cast(max(value) as integer) as trading_days
    from {{ ref('index_parameters') }}
    where parameter = 'primary_exchange_days'
),

regional_listings as (
    select
        security_id,
        exchange,
        first_date,
        max(last_date) over (partition by security_id) as last_date
    from listings
    qualify bool_or(exchange <> 'tokyo') over (partition by security_id)
),

exchange_days as (
    select
        regional_listings.security_id,
        regional_listings.exchange,
        calendar.calendar_date as trade_date,
        calendar.day_number,
        relistings.listed_from
    from regional_listings
    inner join calendar on calendar.calendar_date between regional_listings.first_date and regional_listings.last_date
    inner join relistings
        on
            regional_listings.security_id = relistings.security_id
            and {{ within('calendar.calendar_date', 'relistings.listed_from', 'relistings.listed_until') }}
    where calendar.is_trading_day
),

totals_before as (
    select
        exchange_days.*,
        quotes.price,
        quotes.traded_value,
        quotes.trade_date is null or count(quotes.price) over (
            partition by exchange_days.security_id, exchange_days.exchange
            order by exchange_days.trade_date rows 4 preceding
        ) = 0 as has_stopped,
        coalesce(sum(case when quotes.has_traded then 1 end) over earlier, 0) as days_traded,
        coalesce(sum(round(quotes.volume)) over earlier, 0) as volume_traded,
        coalesce(sum(cast(quotes.traded_value as decimal(28, 0))) over earlier, 0) as value_traded
    from exchange_days
    left join quotes
        on
            exchange_days.security_id = quotes.security_id
            and exchange_days.exchange = quotes.exchange
            and exchange_days.trade_date = quotes.trade_date
    window earlier as (
        partition by exchange_days.security_id, exchange_days.exchange, exchange_days.listed_from
        order by exchange_days.trade_date rows between unbounded preceding and 1 preceding
    )
),

ranked as (
    select
        today.security_id,
        today.exchange,
        today.trade_date,
        today.price,
        sum(today.traded_value) over (partition by today.security_id, today.trade_date) as traded_value,
        row_number() over (
            partition by today.security_id, today.trade_date
            order by
                today.has_stopped asc,
                today.days_traded - coalesce(window_start.days_traded, 0) desc,
                today.volume_traded - coalesce(window_start.volume_traded, 0) desc,
                today.value_traded - coalesce(window_start.value_traded, 0) desc,
                today.exchange = 'tokyo' desc,
                today.exchange asc
        ) as exchange_rank
    from totals_before as today
    cross join look_back
    left join totals_before as window_start
        on
            today.security_id = window_start.security_id
            and today.exchange = window_start.exchange
            and today.listed_from = window_start.listed_from
            and today.day_number - look_back.trading_days = window_start.day_number
)

select
    security_id || ' composite' as series_id,
    security_id,
    trade_date,
    exchange as primary_exchange,
    price,
    traded_value
from ranked
where exchange_rank = 1
