-- TSE II.4(1): a split or an allotment to shareholders leaves the coefficient alone, so index shares follow the count.
-- TSE II.1: the base market value takes what is paid in, paid out or spun off.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
    where rulebook = 'tse'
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
    case
        when changes.action_type = 'split' then changes.ratio
        -- II.4(2) step 5: a review counts the shares of its effective date, which have the rights issued by then.
        when changes.action_type = 'rights' and (securities.is_given or changes.ex_date > securities.effective_date)
            then 1 + changes.ratio
        else 1
    end as share_factor,
    false as keeps_value
from securities
inner join changes using (security_id)
