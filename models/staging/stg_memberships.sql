select
    universe_id,
    security_id,
    start_date,
    end_date
from {{ input_table('memberships') }}
