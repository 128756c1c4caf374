-- Who may win a seat at the coming review, for outlook_odds. No price moves a screen of Nikkei 3(3).
{{ config(materialized='ephemeral') }}

select
    index_id,
    basket_number,
    security_id,
    decisions.dividend_yield,
    decisions.yield_rank,
    decisions.is_eligible,
    decisions.seat_reason,
    case when decisions.is_eligible then 1 else 0 end as screen_chance
from {{ ref('nikkei_decisions') }} as decisions
inner join {{ ref('outlook_spreads') }} using (index_id, basket_number, security_id)
