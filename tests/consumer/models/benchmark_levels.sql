-- The fund's benchmarks.
select
    index_id,
    trade_date,
    level
from {{ ref('haito', 'fct_index_levels') }}
where return_type = 'total'
