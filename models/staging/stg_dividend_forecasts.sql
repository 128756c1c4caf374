select
    security_id,
    lower(provider) as provider,
    known_date,
    fiscal_period_end,
    dps,
    period_months,
    year_end_dps,
    analyst_count,
    share_basis_date,
    coalesce(is_withdrawn, false) as is_withdrawn
from {{ input_table('dividend_forecasts') }}
