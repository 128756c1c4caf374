-- A leg for each event that adjusts a security's previous close to (close + cash_per_share) ÷ price_divisor.
-- event_rules says which events a rulebook acts on, and what they do to its index shares.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

event_rules as (
    select * from {{ ref('event_rules') }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
),

adjustments as (
    select
        security_id,
        ex_date,
        action_type as event_type,
        change_number as place,
        related_security_id,
        cash_per_share,
        price_divisor
    from {{ ref('market_capital_changes') }}
    union all
    select
        security_id,
        {{ trading_day_from('dividends.ex_date') }} as ex_date,
        'special_dividend' as event_type,
        0 as place,
        null as related_security_id,
        -coalesce(forecast_dps, actual_dps) as cash_per_share,
        1 as price_divisor
    from dividends
    where is_special
    union all
    select
        security_id,
        delisting_date as ex_date,
        'merger_cash' as event_type,
        -1 as place,
        successor_id as related_security_id,
        -cash_per_share as cash_per_share,
        1 as price_divisor
    from {{ ref('market_endings') }}
    where ending_type = 'merger' and succession_date > delisting_date and cash_per_share > 0
)

select
    index_id,
    basket_number,
    security_id,
    adjustments.related_security_id,
    adjustments.ex_date as effective_date,
    {{ phase('capital_change') }} as phase,
    adjustments.place,
    event_type,
    -- TSE II.4(2) step 5: the share count of the effective date already has the rights issued by then.
    case
        when rulebook = 'tse' and event_type = 'rights' and not baskets.is_given and adjustments.ex_date <= baskets.effective_date
            then 'keep_shares'
        else event_rules.share_treatment
    end as operation,
    adjustments.cash_per_share,
    adjustments.price_divisor
from securities
inner join baskets using (index_id, basket_number)
inner join rules using (index_id)
inner join adjustments using (security_id)
inner join event_rules using (rulebook, event_type)
where adjustments.ex_date > baskets.base_date and adjustments.ex_date <= baskets.maintained_until
