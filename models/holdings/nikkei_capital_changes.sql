-- Nikkei 4(4)④: a split or reverse split multiplies the weight factor by its ratio, and the result is truncated.
-- Nikkei 4(5): rights, spin-offs and capital returns leave it alone, and the divisor takes the fall in price.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
    where rulebook = 'nikkei'
),

changes as (
    select * from {{ ref('market_capital_changes') }}
)

select
    securities.index_id,
    securities.basket_number,
    security_id,
    changes.ex_date as effective_date,
    changes.action_type as event_type,
    changes.change_number,
    changes.related_security_id,
    changes.cash_per_share,
    changes.price_divisor,
    case when changes.action_type = 'split' then changes.ratio else 1 end as share_factor,
    false as keeps_value
from securities
inner join changes using (security_id)
