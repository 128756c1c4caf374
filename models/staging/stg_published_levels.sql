select
    cast(index_id as string) as index_id,
    cast(trade_date as date) as trade_date,
    cast(return_type as string) as return_type,
    cast(level as double) as level
from {{ input_table('published_levels') }}
