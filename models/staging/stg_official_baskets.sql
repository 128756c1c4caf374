select
    index_id,
    as_of_date,
    security_id,
    weight,
    index_shares
from {{ input_table('official_baskets') }}
