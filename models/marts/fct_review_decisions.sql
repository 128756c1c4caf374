with decisions as (
    select * from {{ ref('review_decisions') }}
),

reviews as (
    select * from {{ ref('index_baskets') }}
    where basket_kind = 'review'
),

rules as (
    select * from {{ ref('index_rules') }}
),

reasons as (
    select * from {{ ref('decision_reasons') }}
),

causes as (
    select * from {{ ref('review_causes') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

open_seats as (
    select * from {{ ref('review_cuts') }}
    where portfolio is null and yield_group is null
)

select
    index_id,
    reviews.base_date,
    security_id,
    decisions.is_selected,
    decisions.was_member,
    reason,
    reasons.rule_reference,
    {{ explanation('decisions') }} as explanation,
    case when decisions.is_screened_out then decisions.failed_value else decisions.deciding_rank end as value,
    case
        when decisions.is_screened_out then decisions.failed_threshold
        when decisions.seats is not null then decisions.seats
        when reason = 'top_yield' then rules.top_rank
        when reason in ('buffer', 'outside_buffer') then decisions.buffer_rank
        else open_seats.last_open_rank
    end as threshold,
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
inner join reviews using (index_id, basket_number)
inner join rules using (index_id)
left join open_seats using (index_id, basket_number)
left join reasons using (rulebook, reason)
left join causes using (index_id, basket_number, security_id, reason)
cross join horizon
