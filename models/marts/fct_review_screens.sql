-- The long form of each decision. A screen that does not apply to a security has no row.
with decisions as (
    {{ rulebook_rows(
        'decisions', ['index_id', 'basket_number', 'security_id', 'seat_reason', 'screens', 'first_failed']
    ) }}
    union all
    select
        index_id,
        basket_number,
        security_id,
        null as seat_reason,
        {{ screen_columns([('not_in_parent', 'false')]) }}
    from {{ ref('review_decisions') }}
    where not is_in_view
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

screens as (
    select
        index_id,
        reviews.base_date,
        decisions.security_id,
        rules.rulebook,
        case when decisions.seat_reason is null then decisions.first_failed.place end as deciding_place,
        {{ one_row_each('decisions.screens') }} as screen
    from decisions
    inner join reviews using (index_id, basket_number)
    inner join rules using (index_id)
)

select
    screens.index_id,
    screens.base_date,
    screens.security_id,
    screens.screen.place as screen_number,
    reasons.reason as screen,
    reasons.test as requirement,
    reasons.rule_reference,
    screens.screen.passed as is_passed,
    screens.screen.place is not distinct from screens.deciding_place as is_deciding,
    screens.screen.value,
    screens.screen.threshold,
    horizon.data_source
from screens
inner join reasons on screens.rulebook = reasons.rulebook and screens.screen.reason = reasons.reason
cross join horizon
where screens.screen.passed is not null
