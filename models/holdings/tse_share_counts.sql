-- TSE II.4(3): when the share count changes, the new coefficient is index shares ÷ the new count, to five decimals and
-- in range. Index shares become that × the new count. A given basket has a coefficient only where its shares are the
-- old count × one: rounding would distort a fund's shares, or those scaled from weights.
{{ config(materialized='ephemeral') }}

with securities as (
    select
        *,
        case when is_given then base_date else coalesce(effective_date, base_date) end as counted_on
    from {{ ref('basket_securities') }}
    where rulebook = 'tse'
),

rules as (
    select * from {{ ref('index_rules') }}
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
    securities.basket_number,
    security_id,
    changes.trade_date as effective_date,
    'coefficient_review' as event_type,
    changes.count_before,
    changes.count_after,
    rules.coefficient_decimals as ratio_decimals,
    rules.max_coefficient as largest_ratio,
    securities.is_given as needs_round_ratio,
    -- II.4(1): rights since the last count have grown the index shares already, and are no cause for a review.
    changes.count_before * coalesce((
        select {{ array_product('array_agg(rights.price_divisor)') }}
        from rights
        where
            rights.security_id = changes.security_id
            and rights.ex_date > greatest(changes.previous_date, securities.counted_on)
            and rights.ex_date <= changes.trade_date
    ), 1) as allotted_count
from securities
inner join rules using (index_id)
inner join changes using (security_id)
where changes.trade_date > securities.counted_on and changes.trade_date <= securities.maintained_until
