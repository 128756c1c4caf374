-- Shares that come from outside the basket: a review's, a given basket's, and top-ups.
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

given as (
    select * from {{ ref('basket_given_members') }}
),

top_ups as (
    {{ rulebook_rows('top_ups', {
        'index_id': 'string', 'basket_number': 'bigint', 'security_id': 'string', 'effective_date': 'date',
        'index_shares': 'double'
    }) }}
),

prices as (
    select * from {{ ref('basket_prices') }}
),

-- Weights alone are scaled to a basket of `basket_value`.
given_shares as (
    select
        baskets.index_id,
        baskets.basket_number,
        given.security_id,
        baskets.base_date,
        rules.whole_shares,
        given.index_shares,
        given.weight
        / {{ exact_sum('given.weight', 'over (partition by baskets.index_id, baskets.basket_number)', places=18) }}
        * rules.basket_value / prices.price as scaled_shares
    from baskets
    inner join rules on baskets.index_id = rules.index_id
    inner join given on baskets.index_id = given.index_id and baskets.basket_number = given.basket_number
    left join prices
        on
            rules.price_set = prices.price_set
            and given.security_id = prices.security_id
            and baskets.base_date = prices.trade_date
    where baskets.is_given
)

-- A review may count its shares on a later day. The ledger applies the splits up to then, so it starts before them.
select
    index_id,
    basket_number,
    weights.security_id,
    baskets.base_date as effective_date,
    {{ order_in_day('entry') }} as order_in_day,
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
    {{ order_in_day('entry') }} as order_in_day,
    'entry' as event_type,
    'enter' as operation,
    coalesce(index_shares, {{ whole_if_asked('scaled_shares') }}, 0) as new_shares
from given_shares
union all
select
    index_id,
    basket_number,
    security_id,
    effective_date,
    {{ order_in_day('refill') }} as order_in_day,
    'top_up' as event_type,
    'enter' as operation,
    index_shares as new_shares
from top_ups
