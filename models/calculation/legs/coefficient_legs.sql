-- TSE II.4(3): a leg for each change in a security's share count after its basket has taken effect.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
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
    select
        shares.*,
        {{ trading_day_from('shares.effective_date') }} as trade_date
    from {{ ref('market_shares') }} as shares
    where shares.is_change_of_count
),

restated as (
    select
        changes.*,
        {{ split_factor('changes.security_id', 'changes.effective_date', 'changes.trade_date') }} as splits_since
    from changes
)

select
    index_id,
    basket_number,
    security_id,
    restated.trade_date as effective_date,
    {{ phase('share_count') }} as phase,
    {{ days_between('restated.trade_date', 'restated.effective_date') }} as place,
    'coefficient_review' as event_type,
    'reset_coefficient' as operation,
    restated.shares_before * restated.splits_since as count_before,
    restated.shares_outstanding * restated.splits_since as count_after,
    -- II.4(1): rights since the last count have grown the index shares already, and are no cause for a review.
    (
        select {{ array_product('array_agg(rights.price_divisor)') }}
        from rights
        where
            rights.security_id = restated.security_id
            and rights.ex_date > greatest(restated.previous_date, baskets.effective_date, baskets.base_date)
            and rights.ex_date <= restated.trade_date
    ) as rights_factor
from securities
inner join baskets using (index_id, basket_number)
inner join rules using (index_id)
inner join restated using (security_id)
where
    restated.trade_date > coalesce(baskets.effective_date, baskets.base_date)
    and restated.trade_date <= baskets.maintained_until
