with changes as (
    select * from {{ ref('index_changes') }}
),

divisors as (
    select
        index_id,
        trade_date as effective_date,
        divisor as divisor_after,
        lag(divisor) over (partition by index_id order by trade_date) as divisor_before
    from {{ ref('daily_divisors') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

event_rules as (
    select * from {{ ref('event_rules') }}
),

overrides as (
    select
        index_id,
        security_id,
        effective_date,
        'override' as event_type,
        min(reason) as reason
    from {{ ref('index_overrides') }}
    group by index_id, security_id, effective_date
),

official_swaps as (
    select
        index_id,
        effective_date,
        'rebalance' as event_type,
        'The official basket takes effect.' as reason
    from {{ ref('index_baskets') }}
    where basket_kind = 'official'
),

horizon as (
    select * from {{ ref('market_horizon') }}
)

select
    index_id,
    effective_date,
    security_id,
    cast(row_number() over (partition by index_id, effective_date, security_id order by changes.leg_number) as bigint)
        as event_number,
    event_type,
    case
        when changes.shares_before is null then 'join'
        when changes.shares_after is null then 'leave'
        else 'adjust'
    end as action,
    changes.related_security_id,
    coalesce(overrides.reason, official_swaps.reason, event_rules.description) as reason,
    event_rules.rule_reference,
    coalesce(changes.shares_before, 0) as shares_before,
    coalesce(changes.shares_after, 0) as shares_after,
    changes.price_before,
    changes.price_after,
    changes.coefficient_before,
    changes.coefficient_after,
    changes.value_change,
    divisors.divisor_before,
    divisors.divisor_after,
    horizon.data_source
from changes
inner join rules using (index_id)
left join event_rules using (rulebook, event_type)
left join divisors using (index_id, effective_date)
left join overrides using (index_id, security_id, effective_date, event_type)
left join official_swaps using (index_id, effective_date, event_type)
cross join horizon
where effective_date <= horizon.last_date
