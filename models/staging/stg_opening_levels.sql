select
    index_id,
    return_type,
    level,
    divisor
from {{ input_table('opening_levels') }}
