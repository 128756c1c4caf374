-- The basket that earns each day's return, with its prices. `opening_price` is the previous close, adjusted for the
-- day's events. It runs one trading day past the data, where `price` is null. A view, so that it is stored only once.
{{ config(materialized='view') }}

with holdings as (
    select * from {{ ref('basket_holdings') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

prices as (
    select * from {{ ref('basket_prices') }}
),

-- A row for each block of days in a period keeps this side of the join small, however many indices there are.
blocks as (
    select
        holdings.index_id,
        holdings.security_id,
        holdings.start_date,
        holdings.live_from,
        holdings.end_date,
        holdings.index_shares,
        holdings.opening_price as first_price,
        rules.price_set,
        {{ one_row_each(whole_numbers(day_block('holdings.live_from'), day_block('holdings.end_date'))) }}
            as block_number
    from holdings
    inner join rules on holdings.index_id = rules.index_id
)

select
    blocks.index_id,
    prices.trade_date,
    blocks.security_id,
    blocks.index_shares,
    prices.priced_on,
    case when prices.trade_date <= horizon.last_date then coalesce(prices.price, blocks.first_price) end as price,
    case
        when prices.trade_date = blocks.start_date then blocks.first_price
        else coalesce(prices.previous_price, blocks.first_price)
    end as opening_price
from prices
inner join blocks
    on
        prices.price_set = blocks.price_set
        and prices.security_id = blocks.security_id
        and {{ day_block('prices.trade_date') }} = blocks.block_number
        and {{ within('prices.trade_date', 'blocks.live_from', 'blocks.end_date') }}
cross join horizon
