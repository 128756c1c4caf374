select
    security_id,
    designation,
    start_date,
    end_date,
    {{ exchange_name('exchange') }} as exchange
from {{ input_table('designations') }}
