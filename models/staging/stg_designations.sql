select
    {{ security_code('security_id') }} as security_id,
    cast(designation as string) as designation,
    cast(start_date as date) as start_date,
    cast(end_date as date) as end_date,
    {{ exchange_name('exchange') }} as exchange
from {{ input_table('designations') }}
