select
    index_id,
    based_on,
    parameter,
    value
from {{ input_table('index_variants') }}
