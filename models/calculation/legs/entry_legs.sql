-- Shares that come from outside the basket: a review's, a given basket's, and Nikkei's top-ups.
{{ config(materialized='ephemeral') }}

with baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

weights as (
    select * from {{ ref('basket_weights') }}
),

openings as (
    select * from {{ ref('basket_given_members') }}
),

top_ups as (
    select * from {{ ref('nikkei_top_ups') }}
),

prices as (
    select * from {{ ref('basket_prices') }}
),

-- Weights alone are scaled to a basket of `basket_value`.
opening_shares as (
    select
        baskets.index_id,
        baskets.basket_number,
        openings.security_id,
        baskets.base_date,
        rules.rulebook,
        openings.index_shares,
        openings.weight
        / {{ exact_sum('openings.weight', 'over (partition by baskets.index_id, baskets.basket_number)', places=18) }}
        * rules.basket_value / prices.price as scaled_shares
    from baskets
    inner join rules on baskets.index_id = rules.index_id
    inner join openings on baskets.index_id = openings.index_id and baskets.basket_number = openings.basket_number
    left join prices
        on
            rules.price_source = prices.price_source
            and openings.security_id = prices.security_id
            and baskets.base_date = prices.trade_date
    where baskets.is_given
)

-- TSE counts its shares on the effective date. The ledger applies the splits up to then, so it starts before them.
select
    index_id,
    basket_number,
    weights.security_id,
    baskets.base_date as effective_date,
    {{ phase('entry') }} as phase,
    'entry' as event_type,
    'enter' as operation,
    weights.index_shares / coalesce(weights.splits_since_base_date, 1) as new_shares
from weights
inner join baskets using (index_id, basket_number)
union all
select
    index_id,
    basket_number,
    security_id,
    base_date as effective_date,
    {{ phase('entry') }} as phase,
    'entry' as event_type,
    'enter' as operation,
    coalesce(index_shares, {{ whole_for_nikkei('scaled_shares') }}, 0) as new_shares
from opening_shares
union all
select
    index_id,
    basket_number,
    security_id,
    effective_date,
    {{ phase('refill') }} as phase,
    'top_up' as event_type,
    'enter' as operation,
    index_shares as new_shares
from top_ups
