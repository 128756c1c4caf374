-- On which days does a return differ from the provider's, and what happened to the index within it?
select
    index_id,
    trade_date,
    return_type,
    return_gap_bp,
    break_events
from {{ ref('fct_reconciliation_levels') }}
where is_break
order by index_id, trade_date, return_type
