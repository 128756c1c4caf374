select
    index_id,
    as_of_date,
    security_id,
    weight,
    shares
from {{ input_table('published_constituents') }}
