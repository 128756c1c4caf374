-- TSE II.4(3): a leg for each change in a security's share count after its basket has taken effect.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
),

baskets as (
    select
        *,
        case when is_given then base_date else coalesce(effective_date, base_date) end as counted_on
    from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'tse'
),

rights as (
    select * from {{ ref('market_capital_changes') }}
    where action_type = 'rights'
),

changes as (
    select * from {{ ref('market_share_changes') }}
)

select
    index_id,
    basket_number,
    security_id,
    changes.trade_date as effective_date,
    {{ phase('share_count') }} as phase,
    'coefficient_review' as event_type,
    'reset_coefficient' as operation,
    changes.count_before,
    changes.count_after,
    -- II.4(1): rights since the last count have grown the index shares already, and are no cause for a review.
    (
        select {{ array_product('array_agg(rights.price_divisor)') }}
        from rights
        where
            rights.security_id = changes.security_id
            and rights.ex_date > greatest(changes.previous_date, baskets.counted_on)
            and rights.ex_date <= changes.trade_date
    ) as rights_factor
from securities
inner join baskets using (index_id, basket_number)
inner join rules using (index_id)
inner join changes using (security_id)
where
    changes.trade_date > baskets.counted_on
    and changes.trade_date <= baskets.maintained_until
