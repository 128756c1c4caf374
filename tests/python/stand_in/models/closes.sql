-- A view of the input, which a published database could not keep.
select
    trade_date,
    close,
    'basket' as index_id
from {{ source('haito_input', 'prices') }}
