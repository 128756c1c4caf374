-- The checks' second pass over the prices: each step from one price to the next, in the few blocks that hold a large
-- move, a capital change or one of a sample of dividends. `expected_price` follows from the capital changes between.
with prices as (
    select * from {{ ref('stg_prices') }}
),

blocks as (
    select * from {{ ref('price_blocks') }}
    where price_count > 0
),

changes as (
    select * from {{ ref('market_capital_changes') }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
    where ex_date <= {{ as_of_date() }} and not is_special
),

linked_blocks as (
    select
        security_id,
        exchange,
        block_number,
        low,
        high,
        last_date,
        lag(last_date) over by_date as date_before,
        lag(last_price) over by_date as price_before
    from blocks
    window by_date as (partition by security_id, exchange order by block_number)
),

-- Enough to measure how far prices fall on ex-dates.
sampled_dividends as (
    select
        security_id,
        ex_date,
        coalesce(actual_dps, forecast_dps) as dps
    from dividends
    qualify row_number() over (partition by year(ex_date) order by security_id, ex_date) <= 500
),

events as (
    select
        security_id,
        ex_date
    from changes
    union all
    select
        security_id,
        ex_date
    from sampled_dividends
),

wanted_blocks as (
    select *
    from linked_blocks
    where greatest(high, price_before) >= {{ jump_factor() }} * least(low, price_before)
    union
    select linked_blocks.*
    from linked_blocks
    inner join events
        on
            linked_blocks.security_id = events.security_id
            and linked_blocks.last_date >= events.ex_date
            and coalesce(linked_blocks.date_before, date '0001-01-01') < events.ex_date
),

days as (
    select
        wanted_blocks.*,
        prices.trade_date,
        {{ quoted_price() }} as price
    from prices
    inner join wanted_blocks
        on
            prices.security_id = wanted_blocks.security_id
            and prices.exchange = wanted_blocks.exchange
            and {{ day_block('prices.trade_date') }} = wanted_blocks.block_number
    where prices.trade_date <= {{ as_of_date() }}
),

steps as (
    select
        security_id,
        exchange,
        trade_date,
        price,
        coalesce(lag(trade_date) over by_date, date_before) as previous_date,
        coalesce(lag(price) over by_date, price_before) as previous_price
    from days
    where price is not null
    window by_date as (partition by security_id, exchange, block_number order by trade_date)
),

dividend_steps as (
    select
        steps.*,
        sampled_dividends.dps as sampled_dps
    from steps
    left join sampled_dividends
        on steps.security_id = sampled_dividends.security_id and steps.trade_date = sampled_dividends.ex_date
)

select
    steps.*,
    {{ after_capital_changes('steps.previous_price') }} as expected_price,
    min(case when changes.action_type = 'split' then changes.ex_date end) as split_date
from dividend_steps as steps
left join changes
    on
        steps.security_id = changes.security_id
        and steps.previous_date < changes.ex_date
        and steps.trade_date >= changes.ex_date
where
    steps.previous_price is not null
    and (
        greatest(steps.price / steps.previous_price, steps.previous_price / steps.price) >= {{ jump_factor() }}
        or changes.ex_date is not null
        or steps.sampled_dps is not null
    )
group by
    steps.security_id, steps.exchange, steps.trade_date, steps.price, steps.previous_date, steps.previous_price,
    steps.sampled_dps
