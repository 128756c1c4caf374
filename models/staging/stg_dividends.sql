select
    security_id,
    ex_date,
    forecast_dps,
    actual_dps,
    actual_known_date,
    coalesce(is_special, false) as is_special,
    approved_date
from {{ input_table('dividends') }}
