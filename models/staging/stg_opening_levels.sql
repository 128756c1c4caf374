select
    cast(index_id as string) as index_id,
    cast(return_type as string) as return_type,
    cast(level as double) as level,
    cast(divisor as double) as divisor
from {{ input_table('opening_levels') }}
