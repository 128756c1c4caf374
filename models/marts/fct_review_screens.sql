-- The long form of each decision. A screen that does not apply to a security has no row.
with decisions as (
    select * from {{ ref('review_decisions') }}
    where basket_kind = 'review'
),

reasons as (
    select * from {{ ref('decision_reasons') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

numbered as (
    select
        index_id,
        base_date,
        security_id,
        rulebook,
        reason as deciding_reason,
        {{ one_row_each(numbered_items('screens')) }} as entry
    from decisions
)

select
    numbered.index_id,
    numbered.base_date,
    numbered.security_id,
    cast(entry.place as integer) as screen_number,
    reasons.reason as screen,
    reasons.test as requirement,
    reasons.rule_reference,
    entry.item.passed as is_passed,
    reasons.reason = numbered.deciding_reason as is_deciding,
    entry.item.value,
    entry.item.threshold,
    horizon.data_source
from numbered
inner join reasons on numbered.rulebook = reasons.rulebook and entry.item.reason = reasons.reason
cross join horizon
where entry.item.passed is not null
