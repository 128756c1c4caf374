-- The demo's prices, as traded. A life is cut into stretches with no event inside, and each is spread over its days:
--     price = path × corporate actions so far × (1 + the part of the next dividend earned so far)
-- Once a deal is announced the target is worth its terms: a multiple of the other side's price, plus cash.
with trading_days as (
    select * from {{ ref('synthetic_calendar') }}
    where is_open and trade_date <= {{ synthetic_last_date() }}
),

companies as (
    select * from {{ ref('synthetic_companies') }}
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

dividends as (
    select * from {{ ref('demo_dividends') }}
    where not is_special
),

dividend_eves as (
    select
        dividends.security_id,
        dividends.forecast_dps,
        companies.path,
        trading_days.day_number - 1 as day_number,
        lag(trading_days.day_number, 1, companies.listing_day)
            over (partition by dividends.security_id order by dividends.ex_date) as first_day
    from dividends
    inner join trading_days on dividends.ex_date = trading_days.trade_date
    inner join companies on dividends.security_id = companies.security_id
),

eve_prices as (
    {{ synthetic_on_path('dividend_eves') }}
),

accruals as (
    select
        eve_prices.security_id,
        eve_prices.first_day,
        eve_prices.day_number as last_day,
        eve_prices.forecast_dps / (eve_prices.path_price * coalesce(actions.price_factor, 1))
        / (eve_prices.day_number + 1 - eve_prices.first_day) as daily_accrual
    from eve_prices
    asof left join actions
        on eve_prices.security_id = actions.security_id and eve_prices.day_number >= actions.factor_day
),

deals as (
    select * from actions
    where event in ('merger', 'share_transfer', 'takeover')
),

relistings as (
    select * from actions
    where event = 'relisting'
),

nagoya_exits as (
    select * from actions
    where event in ('nagoya_exit', 'tokyo_move')
),

breaks as (
    select
        security_id,
        listing_day as first_day
    from companies
    union
    select
        security_id,
        last_day + 1 as first_day
    from accruals
    union
    select
        security_id,
        if(ends_listing, known_day, ex_day) as first_day
    from actions
    union
    select
        security_id,
        effective_day as first_day
    from relistings
),

stretches as (
    select
        breaks.security_id,
        breaks.first_day,
        least(
            lead(breaks.first_day) over (partition by breaks.security_id order by breaks.first_day),
            companies.delisting_day,
            (select max(trading_days.day_number) + 1 from trading_days)
        ) as end_day,
        coalesce(deals.related_security_id, breaks.security_id) as priced_as,
        if(deals.security_id is null, 1, coalesce(deals.ratio, 0)) as multiple,
        coalesce(deals.amount, 0) as cash,
        companies.opening_shares * companies.daily_turnover as usual_volume,
        companies.role,
        companies.seat,
        companies.listing_day,
        coalesce(breaks.first_day >= nagoya_exits.ex_day, false) as has_left_nagoya,
        relistings.security_id is not null as is_unlisted,
        -- Thinly traded shares miss days.
        if(companies.daily_turnover < 0.0005, 0.05, 0.0004) as idle_chance
    from breaks
    inner join companies on breaks.security_id = companies.security_id
    left join deals on breaks.security_id = deals.security_id and breaks.first_day >= deals.known_day
    left join nagoya_exits on breaks.security_id = nagoya_exits.security_id
    left join relistings on breaks.security_id = relistings.security_id and breaks.first_day = relistings.ex_day
),

-- A few companies also trade in Nagoya, one of them mostly there, and one only there until it moves.
venues as (
    select
        *,
        cast(null as varchar) as exchange
    from stretches
    where not is_unlisted and (role <> 'mover' or has_left_nagoya)
    union all
    select
        stretches.* replace (
            stretches.usual_volume * if(stretches.role in ('nagoya_native', 'mover'), 2, 0.02) as usual_volume,
            if(stretches.role in ('nagoya_native', 'mover'), 0, 0.3) as idle_chance
        ),
        'nagoya' as exchange
    from stretches
    where
        not stretches.has_left_nagoya
        and (stretches.role in ('nagoya_native', 'mover', 'issuer') or stretches.seat in (41, 61, 91))
),

terms as (
    select
        venues.*,
        companies.path,
        venues.multiple * coalesce(actions.price_factor, 1) as scale,
        venues.usual_volume * coalesce(actions.split_multiple, 1) as daily_volume,
        coalesce(accruals.first_day, 0) as accrual_day,
        if(venues.first_day <= accruals.last_day, accruals.daily_accrual, 0) as daily_accrual
    from venues
    inner join companies on venues.priced_as = companies.security_id
    asof left join actions on venues.priced_as = actions.security_id and venues.first_day >= actions.factor_day
    asof left join accruals on venues.priced_as = accruals.security_id and venues.first_day >= accruals.first_day
),

days as (
    select
        *,
        cast(unnest(range(first_day, end_day)) as integer) as day_number
    from terms
),

path_prices as (
    {{ synthetic_on_path('days') }}
),

-- On a day with no trade there is a special quote, a base price or nothing. A stretch's first and last days trade.
quotes as (
    select
        *,
        cash + scale * path_price * (1 + daily_accrual * (day_number + 1 - accrual_day)) as fair_price,
        {{ synthetic_on_tick('fair_price') }} as price,
        luck >= idle_chance or day_number in (first_day, end_day - 1) as is_traded,
        if(is_traded, ceil(daily_volume * (0.5 + 1.5 * luck * luck) / 10) * 10, 0) as volume
    from path_prices
),

day_list as (
    select list(trade_date order by day_number) as trade_dates from trading_days
)

select
    quotes.security_id,
    day_list.trade_dates[quotes.day_number + 1] as trade_date,
    if(quotes.is_traded, quotes.price, null) as close,
    quotes.price * quotes.volume as traded_value,
    quotes.volume,
    if(not quotes.is_traded and quotes.day_number % 4 = 0, quotes.price, null) as special_quote,
    if(not quotes.is_traded and quotes.day_number % 4 <= 1, quotes.price, null) as base_price,
    quotes.exchange
from quotes
cross join day_list
