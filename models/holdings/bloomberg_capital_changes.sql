-- Bloomberg 4 leaves corporate actions to another document. Index shares follow a split, and rise after rights or a
-- spin-off so that the member's value stays. The divisor takes a capital return or a special dividend.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
    where rulebook = 'bloomberg'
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
        {{ trading_day_from('dividends.ex_date') }} as ex_date,
        'special_dividend' as action_type,
        0 as change_number,
        null as related_security_id,
        -coalesce(forecast_dps, actual_dps) as cash_per_share,
        1 as price_divisor
    from {{ ref('stg_dividends') }} as dividends
    where is_special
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
    changes.action_type in ('rights', 'spin_off') as keeps_value
from securities
inner join changes using (security_id)
