-- The long form of each decision. A screen that does not apply to a security has no row.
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

horizon as (
    select * from {{ ref('market_horizon') }}
),

listed as (
    select
        index_id,
        reviews.base_date,
        decisions.security_id,
        rules.rulebook,
        decisions.reason as deciding_reason,
        {{ one_row_each('decisions.screens') }} as screen
    from decisions
    inner join reviews using (index_id, basket_number)
    inner join rules using (index_id)
),

screens as (
    select
        index_id,
        base_date,
        security_id,
        rulebook,
        deciding_reason,
        screen.*
    from listed
)

select
    screens.index_id,
    screens.base_date,
    screens.security_id,
    screens.place as screen_number,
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
where screens.passed is not null
