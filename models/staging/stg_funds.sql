select
    fund_id,
    index_id,
    as_of_date,
    cash
from {{ input_table('funds') }}
