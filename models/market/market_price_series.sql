-- Which series prices a security for each source. The composite price of a stock that trades only in Tokyo is Tokyo's.
with listings as (
    select * from {{ ref('market_listings') }}
),

composite_prices as (
    select * from {{ ref('market_composite_prices') }}
),

tokyo as (
    select
        security_id,
        security_id as series_id,
        first_date,
        last_date
    from listings
    where exchange = 'tokyo'
),

composite as (
    select
        security_id,
        series_id,
        min(trade_date) as first_date,
        max(trade_date) as last_date
    from composite_prices
    where price is not null
    group by security_id, series_id
)

select
    tokyo.*,
    'tokyo' as price_source
from tokyo
union all
select
    tokyo.*,
    'composite' as price_source
from tokyo
where tokyo.security_id not in (select composite.security_id from composite)
union all
select
    composite.*,
    'composite' as price_source
from composite
