-- Nomura 5.3: only a split or reverse split changes the index shares. Nomura 5.2: for any other change of capital, the
-- base market cap takes the fall in price. So it does for the cash of a merger (4.1), on the target's delisting day.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
    where rulebook = 'nomura'
),

changes as (
    select
        security_id,
        ex_date,
        action_type,
        change_number,
        related_security_id,
        cash_per_share,
        price_divisor
    from {{ ref('market_capital_changes') }}
    union all
    select
        security_id,
        delisting_date as ex_date,
        'merger_cash' as action_type,
        -1 as change_number,
        successor_id as related_security_id,
        -cash_per_share as cash_per_share,
        1 as price_divisor
    from {{ ref('market_endings') }}
    where ending_type = 'merger' and succession_date > delisting_date and cash_per_share > 0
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
    case when changes.action_type = 'split' then changes.price_divisor else 1 end as share_factor,
    false as keeps_value
from securities
inner join changes using (security_id)
