-- The overrides that apply to each index. A variant's own row for a security and date replaces its parent's.
with overrides as (
    {{ inherited_rows(
        ref('stg_overrides'),
        ['security_id', 'action', 'reason', 'base_date', 'effective_date'],
        separately_by=['security_id', 'base_date', 'effective_date']
    ) }}
)

select
    index_id,
    security_id,
    action,
    reason,
    case when action <> 'remove' then base_date end as base_date,
    case when action = 'remove' then {{ trading_day_from('overrides.effective_date') }} end as effective_date
from overrides
