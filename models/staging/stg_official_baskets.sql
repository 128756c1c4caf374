select
    cast(index_id as string) as index_id,
    cast(as_of_date as date) as as_of_date,
    {{ security_code('security_id') }} as security_id,
    cast(weight as double) as weight,
    cast(index_shares as double) as index_shares
from {{ input_table('official_baskets') }}
