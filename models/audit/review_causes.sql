-- Several things can lead to one reason: a security with no price may be delisted, and one with no forecast may have
-- had one that expired. This finds which. It decides nothing, and has rows only for the few that differ from the usual.
with reviews as (
    select * from {{ ref('review_dates') }}
    where not is_month_end
),

days as (
    select distinct
        snapshot_id,
        base_date
    from reviews
),

snapshots as (
    select * from {{ ref('review_snapshots') }}
    where snapshot_id in (select days.snapshot_id from days)
),

endings as (
    select * from {{ ref('market_endings') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

selections as (
    {{ rulebook_rows(
        'selection', ['index_id', 'basket_number', 'security_id', 'reason'],
        {'tse': {'portfolio': 'integer', 'yield_group': 'string'}}
    ) }}
),

notices as (
    select
        security_id,
        designation as cause,
        start_date,
        end_date
    from {{ ref('market_designations') }}
    union all
    select
        security_id,
        action_type as cause,
        known_date as start_date,
        ex_date as end_date
    from {{ ref('stg_corporate_actions') }}
    where action_type in ('merger', 'share_transfer')
),

-- Where a reason has several causes, the lowest `place` speaks for it.
market_causes as (
    {% for cause, condition in {
        'no_type': 'security_type is null',
        'unpriced': 'price is null',
        'no_share_count': 'shares_outstanding is null',
        'untraded': 'average_traded_value = 0',
    }.items() %}
        select
            snapshot_id,
            security_id,
            '{{ cause }}' as cause,
            {{ loop.index }} as place,
            cast(null as date) as cause_date
        from snapshots
        where {{ condition }}
        union all
    {% endfor %}
    select
        snapshot_id,
        security_id,
        cause,
        1 as place,
        fiscal_period_end as cause_date
    from {{ ref('missing_forecasts') }}
    union all
    select
        days.snapshot_id,
        notices.security_id,
        notices.cause,
        case when notices.end_date <= days.base_date then 2 else 1 end as place,
        notices.start_date as cause_date
    from days
    inner join notices
        on
            days.base_date >= notices.start_date
            and coalesce(notices.end_date, days.base_date) > {{ add_months('days.base_date', -12) }}
),

unpriced as (
    select
        reviews.index_id,
        reviews.basket_number,
        snapshots.security_id
    from snapshots
    inner join reviews on snapshots.snapshot_id = reviews.snapshot_id
    where snapshots.price is null
    union all
    select
        index_id,
        basket_number,
        security_id
    from {{ ref('review_incumbents') }}
    where not is_in_view
),

in_groups_with_seats as (
    select *
    from selections
    where yield_group is not null
    qualify count(nullif(reason, 'override_include')) over (
        partition by index_id, basket_number, portfolio, yield_group
    ) > 0
),

found as (
    select
        reviews.index_id,
        reviews.basket_number,
        market_causes.security_id,
        market_causes.cause,
        market_causes.place,
        market_causes.cause_date
    from market_causes
    inner join reviews on market_causes.snapshot_id = reviews.snapshot_id
    union all
    select
        index_id,
        basket_number,
        unpriced.security_id,
        'delisted' as cause,
        0 as place,
        null as cause_date
    from unpriced
    inner join reviews using (index_id, basket_number)
    inner join endings
        on
            unpriced.security_id = endings.security_id
            and {{ within('reviews.base_date', 'endings.delisting_date', 'endings.relisting_date') }}
    union all
    select
        index_id,
        reviews.basket_number,
        rules.central_bank_code as security_id,
        'central_bank' as cause,
        0 as place,
        null as cause_date
    from reviews
    inner join rules using (index_id)
    union all
    select
        index_id,
        basket_number,
        security_id,
        'group_reached' as cause,
        2 as place,
        null as cause_date
    from in_groups_with_seats
    where reason is null
)

select
    index_id,
    found.basket_number,
    found.security_id,
    causes.reason,
    cause,
    replace(causes.explanation, '{period_end}', coalesce(cast(found.cause_date as string), '')) as explanation
from found
inner join rules using (index_id)
inner join {{ ref('decision_causes') }} as causes using (rulebook, cause)
qualify row_number() over (
    partition by index_id, found.basket_number, found.security_id, causes.reason
    order by found.place asc, found.cause_date desc nulls last, cause desc
) = 1
