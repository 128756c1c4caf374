-- Each day's price for the securities that some basket may hold, and for no others. It is null until a company trades.
-- A rulebook may price a delisted company as so many shares of another, counted on the first day that it does.
with securities as (
    select * from {{ ref('basket_securities') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
    where is_trading_day
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

mergers as (
    {{ rulebook_rows('merger_prices', {
        'price_set': 'string', 'security_id': 'string', 'start_date': 'date', 'end_date': 'date',
        'priced_as': 'string', 'ratio': 'double'
    }) }}
),

spans as (
    select distinct
        rules.price_set,
        rules.price_source,
        securities.security_id,
        first_day.day_number as first_day_number,
        last_day.day_number as last_day_number
    from securities
    inner join rules using (index_id)
    inner join calendar as first_day on securities.base_date = first_day.calendar_date
    inner join calendar as last_day on securities.maintained_until = last_day.calendar_date
),

-- Each span starts after the last day that an earlier one covers, so that no day comes twice.
span_days as (
    select
        price_set,
        price_source,
        security_id,
        {{ one_row_each(whole_numbers('first_new_day_number', 'last_day_number')) }} as day_number
    from (
        select
            spans.*,
            greatest(first_day_number, 1 + max(last_day_number) over (
                partition by price_set, security_id order by first_day_number, last_day_number
                rows between unbounded preceding and 1 preceding
            )) as first_new_day_number
        from spans
    ) as trimmed
    where first_new_day_number <= last_day_number
),

days as (
    select
        span_days.price_set,
        span_days.price_source,
        span_days.security_id as held_id,
        span_days.day_number,
        calendar.calendar_date as price_date,
        coalesce(mergers.priced_as, span_days.security_id) as security_id,
        mergers.ratio,
        mergers.start_date
    from span_days
    inner join calendar on span_days.day_number = calendar.day_number
    left join mergers
        on
            span_days.price_set = mergers.price_set
            and span_days.security_id = mergers.security_id
            and {{ within('calendar.calendar_date', 'mergers.start_date', 'mergers.end_date') }}
),

prices as (
    {{ prices_on('days', ref('market_prices')) }}
),

merger_ratios as (
    select
        price_set,
        held_id,
        price_date,
        ratio * {{ split_factor('days.security_id', 'days.start_date', 'days.price_date') }} as ratio
    from days
    where ratio is not null
),

priced_days as (
    select
        price_set,
        held_id as security_id,
        price_date as trade_date,
        prices.day_number,
        prices.priced_on,
        prices.price * coalesce(merger_ratios.ratio, 1) as price
    from prices
    left join merger_ratios using (price_set, held_id, price_date)
)

-- The day after the data has only a previous price. The first day of a span has none that matters.
-- The order keeps each month's rows together, here and in the daily constituents, which makes daily joins quicker.
select
    priced_days.price_set,
    priced_days.security_id,
    priced_days.trade_date,
    priced_days.day_number,
    priced_days.priced_on,
    case when priced_days.trade_date <= horizon.last_date then priced_days.price end as price,
    lag(priced_days.price) over (
        partition by priced_days.price_set, priced_days.security_id order by priced_days.day_number
    ) as previous_price
from priced_days
cross join horizon
order by last_day(priced_days.trade_date), priced_days.security_id, priced_days.day_number
