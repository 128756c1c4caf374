with decisions as (
    select * from {{ ref('review_decisions') }}
    where basket_kind = 'review'
),

reasons as (
    select * from {{ ref('decision_reasons') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
)

select
    decisions.index_id,
    decisions.base_date,
    decisions.security_id,
    decisions.is_selected,
    decisions.was_member,
    reason,
    reasons.rule_reference,
    reasons.explanation,
    cast(decisions.value as double) as value,
    cast(decisions.threshold as double) as threshold,
    decisions.dividend_yield,
    cast(decisions.yield_rank as bigint) as yield_rank,
    cast(decisions.buffer_rank as bigint) as buffer_rank,
    decisions.annual_dps,
    decisions.forecast_provider,
    decisions.price,
    decisions.float_cap,
    decisions.average_traded_value,
    decisions.portfolio,
    decisions.yield_group,
    horizon.data_source
from decisions
left join reasons using (rulebook, reason)
cross join horizon
