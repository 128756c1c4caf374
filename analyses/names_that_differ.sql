-- Which names are missing or extra against each index's latest published basket, and what is haito's reason?
with compared as (
    select * from {{ ref('fct_reconciliation_constituents') }}
    qualify as_of_date = max(as_of_date) over (partition by index_id)
)

select
    index_id,
    as_of_date,
    security_id,
    status,
    weight_gap_bp,
    reason,
    rule_reference
from compared
where status <> 'matched'
order by index_id, status, security_id
