-- Every price series, by day. A view, so that the largest table is never copied. `prices_on` fills its gaps.
{{ config(materialized='view') }}

with quotes as (
    select * from {{ ref('market_quotes') }}
),

composite_prices as (
    select * from {{ ref('market_composite_prices') }}
)

select
    security_id as series_id,
    trade_date,
    price,
    traded_value
from quotes
where exchange = 'tokyo'
union all
select
    series_id,
    trade_date,
    price,
    traded_value
from composite_prices
