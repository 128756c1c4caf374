-- Each event with its securities and its terms, which are set from the prices of the day.
-- `price_factor` and `split_multiple` are running totals: what all of a security's events so far have done to its
-- price, and how many shares one original share has become through splits.
with calendar as (
    select * from {{ ref('synthetic_calendar') }}
),

companies as (
    select * from {{ ref('synthetic_companies') }}
),

events as (
    select * from {{ ref('synthetic_events') }}
),

-- About one company in three splits, once, at some time in the calendar's 36 years.
chance_splits as (
    select
        companies.security_id,
        companies.path,
        'split' as event,
        2 as size,
        false as ends_listing,
        calendar.trade_date - 35 as known_date,
        calendar.trade_date as ex_date,
        calendar.day_number as ex_day
    from companies
    inner join calendar
        on
            calendar.calendar_date
            = date '1993-01-01' + cast(13000 * {{ synthetic_uniform('split_day', 'security_id') }} as integer)
    where
        companies.role = 'extra' and {{ synthetic_uniform('split', 'security_id') }} < 0.35
        and calendar.trade_date - 40 between companies.listing_date and {{ synthetic_last_date() }} - 40
        and calendar.trade_date < companies.ending_known_date
),

named as (
    select
        events.* exclude (events.seat, events.related_seat),
        companies.security_id,
        companies.path,
        related.security_id as related_security_id,
        related.path as related_path
    from events
    inner join companies
        on
            events.seat = companies.seat
            and events.known_date between companies.listing_date and companies.delisting_date
    left join companies as related
        on
            events.related_seat = related.seat
            and events.effective_date >= related.listing_date and events.effective_date < related.delisting_date
    union all by name
    select * from chance_splits
),

-- A deal is priced on the eve of its announcement, and anything else on the eve of its ex-date.
own_days as (
    select
        *,
        if(ends_listing, known_day, ex_day) - 1 as day_number
    from named
),

own_prices as (
    {{ synthetic_on_path('own_days') }}
),

related_days as (
    select
        * exclude (path, related_path, swing, path_price, luck),
        path_price as own_path_price,
        coalesce(related_path, path) as path
    from own_prices
),

related_prices as (
    {{ synthetic_on_path('related_days') }}
),

-- Rights are offered at 80% of the price. Warrants are at 130%, so nobody takes them up.
factors as (
    select
        *,
        case
            when event = 'split' then 1 / size
            when event = 'rights' then (1 + 0.8 * size) / (1 + size)
            when event in ('spin_off', 'capital_return', 'special_dividend', 'failure') then 1 - size
            else 1
        end as step,
        list_product(list(step) over so_far) as price_factor,
        list_product(list(if(event = 'split', size, 1)) over so_far) as split_multiple,
        own_path_price * price_factor / step as price,
        price * if(event = 'share_transfer', 1, 1.15) as offer
    from related_prices
    window so_far as (partition by security_id order by ex_date)
)

select
    security_id,
    event,
    related_security_id,
    ends_listing,
    known_date,
    known_day,
    designation_date,
    ex_date,
    ex_day,
    effective_date,
    effective_day,
    price_factor,
    split_multiple,
    -- Bad news moves the price when it is announced.
    if(event = 'failure', known_day, ex_day) as factor_day,
    case
        when event in ('split', 'rights', 'warrants') then size
        when event = 'spin_off' then round(size * price / path_price, 3)
        when event in ('merger', 'share_transfer') then round((1 - size) * offer / path_price, 3)
    end as ratio,
    case
        when event = 'rights' then round(0.8 * price)
        when event = 'warrants' then round(1.3 * price)
        when event in ('spin_off', 'capital_return', 'special_dividend') then round(size * price)
        when event in ('merger', 'takeover') then nullif(round(size * offer), 0)
    end as amount
from factors
