with weights as (
    select * from {{ ref('basket_weights') }}
),

reviews as (
    select * from {{ ref('index_baskets') }}
    where basket_kind = 'review'
),

horizon as (
    select * from {{ ref('market_horizon') }}
)

select
    index_id,
    reviews.base_date,
    weights.security_id,
    weights.target_weight,
    weights.index_shares,
    weights.price,
    weights.uncapped_weight,
    weights.weight_cap,
    weights.is_capped,
    weights.is_cap_met,
    weights.counted_yield_percent,
    weights.liquidity_factor,
    weights.average_total_dividend,
    weights.portfolio,
    weights.portfolio_weight,
    weights.coefficient,
    coalesce(weights.is_provisional, false) as is_provisional,
    horizon.data_source
from weights
inner join reviews using (index_id, basket_number)
cross join horizon
