select
    cast(index_id as string) as index_id,
    cast(based_on as string) as based_on,
    cast(parameter as string) as parameter,
    cast(value as string) as value
from {{ input_table('index_variants') }}
