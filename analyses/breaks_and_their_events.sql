-- On which days does a return differ from the provider's, and what happened to the index within it?
with breaks as (
    select * from {{ ref('fct_reconciliation_levels') }}
    where is_break
),

events as (
    select * from {{ ref('fct_index_events') }}
)

select
    breaks.index_id,
    breaks.trade_date,
    breaks.return_type,
    breaks.return_gap_bp,
    events.event_type,
    count(events.security_id) as event_count
from breaks
left join events
    on
        breaks.index_id = events.index_id
        and breaks.previous_date < events.effective_date
        and breaks.trade_date >= events.effective_date
group by breaks.index_id, breaks.trade_date, breaks.return_type, breaks.return_gap_bp, events.event_type
order by breaks.index_id, breaks.trade_date, breaks.return_type, events.event_type
