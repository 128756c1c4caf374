-- Who would join or leave at the next review, and how many days of trading would each take? Hardest first.
with outlook as (
    select * from {{ ref('fct_review_outlook') }}
    where expected_action in ('add', 'delete')
),

securities as (
    select * from {{ ref('dim_securities') }}
)

select
    outlook.index_id,
    security_id,
    outlook.expected_action,
    outlook.probability,
    outlook.days_to_trade,
    outlook.trade_value,
    outlook.ranks_inside_cut,
    outlook.reason,
    securities.name
from outlook
inner join securities using (security_id)
order by outlook.days_to_trade desc nulls first, outlook.index_id asc, security_id asc
