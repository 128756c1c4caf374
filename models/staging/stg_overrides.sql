select
    cast(index_id as string) as index_id,
    {{ security_code('security_id') }} as security_id,
    cast(action as string) as action,
    cast(reason as string) as reason,
    cast(base_date as date) as base_date,
    cast(effective_date as date) as effective_date
from {{ input_table('overrides') }}
