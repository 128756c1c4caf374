select
    index_id,
    trade_date,
    return_type,
    level
from {{ input_table('published_levels') }}
