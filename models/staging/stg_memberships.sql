select
    cast(universe_id as string) as universe_id,
    {{ security_code('security_id') }} as security_id,
    cast(start_date as date) as start_date,
    cast(end_date as date) as end_date
from {{ input_table('memberships') }}
