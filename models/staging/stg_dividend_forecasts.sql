select
    {{ security_code('security_id') }} as security_id,
    lower(cast(provider as string)) as provider,
    cast(known_date as date) as known_date,
    cast(fiscal_period_end as date) as fiscal_period_end,
    cast(dps as double) as dps,
    cast(period_months as integer) as period_months,
    cast(year_end_dps as double) as year_end_dps,
    cast(analyst_count as integer) as analyst_count,
    cast(share_basis_date as date) as share_basis_date,
    coalesce(cast(is_withdrawn as boolean), false) as is_withdrawn
from {{ input_table('dividend_forecasts') }}
