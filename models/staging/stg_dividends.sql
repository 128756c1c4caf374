select
    {{ security_code('security_id') }} as security_id,
    cast(ex_date as date) as ex_date,
    cast(forecast_dps as double) as forecast_dps,
    cast(actual_dps as double) as actual_dps,
    cast(actual_known_date as date) as actual_known_date,
    coalesce(cast(is_special as boolean), false) as is_special,
    cast(approved_date as date) as approved_date
from {{ input_table('dividends') }}
