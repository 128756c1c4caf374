select
    index_id,
    security_id,
    action,
    reason,
    base_date,
    effective_date
from {{ input_table('overrides') }}
