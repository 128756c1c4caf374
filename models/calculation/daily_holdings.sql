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

-- A row for each month of a period keeps this side of the join small, however many indices there are.
months as (
    select
        holdings.index_id,
        holdings.security_id,
        holdings.start_date,
        holdings.live_from,
        holdings.end_date,
        holdings.index_shares,
        holdings.opening_price as first_price,
        rules.price_source,
        {{ one_row_each(whole_numbers(month_number('holdings.live_from'), month_number('holdings.end_date'))) }}
            as month_number
    from holdings
    inner join rules on holdings.index_id = rules.index_id
)

select
    months.index_id,
    prices.trade_date,
    months.security_id,
    months.index_shares,
    prices.priced_on,
    case when prices.trade_date <= horizon.last_date then coalesce(prices.price, months.first_price) end as price,
    case
        when prices.trade_date = months.start_date then months.first_price
        else coalesce(prices.previous_price, months.first_price)
    end as opening_price
from prices
inner join months
    on
        prices.price_source = months.price_source
        and prices.security_id = months.security_id
        and {{ month_number('prices.trade_date') }} = months.month_number
        and {{ within('prices.trade_date', 'months.live_from', 'months.end_date') }}
cross join horizon
