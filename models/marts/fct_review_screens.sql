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
),

screens as (
    select
        numbered.index_id,
        numbered.base_date,
        numbered.security_id,
        numbered.rulebook,
        numbered.deciding_reason,
        numbered.entry.place,
        numbered.entry.item.reason,
        numbered.entry.item.passed,
        numbered.entry.item.value,
        numbered.entry.item.threshold
    from numbered
    where numbered.entry.item.passed is not null
)

select
    screens.index_id,
    screens.base_date,
    screens.security_id,
    cast(screens.place as integer) as screen_number,
    reason as screen,
    reasons.test as requirement,
    reasons.rule_reference,
    screens.passed as is_passed,
    reason = screens.deciding_reason as is_deciding,
    screens.value,
    screens.threshold,
    horizon.data_source
from screens
inner join reasons using (rulebook, reason)
cross join horizon
