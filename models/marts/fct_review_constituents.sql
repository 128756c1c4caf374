with weights as (
    select * from {{ ref('basket_weights') }}
),

reviews as (
    select * from {{ ref('index_baskets') }}
    where basket_kind = 'review'
),

rules as (
    select * from {{ ref('index_rules') }}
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
    case when not rules.equal_weights then weights.average_total_dividend end as average_total_dividend,
    weights.portfolio,
    weights.portfolio_weight,
    weights.coefficient,
    case rules.rulebook
        when 'nomura' then reviews.announcement_date > horizon.next_date
        when 'tse' then reviews.effective_date > horizon.last_date
        else false
    end as is_provisional,
    horizon.data_source
from weights
inner join reviews using (index_id, basket_number)
inner join rules using (index_id)
cross join horizon
