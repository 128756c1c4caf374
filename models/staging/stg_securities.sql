select
    {{ security_code('security_id') }} as security_id,
    cast(effective_date as date) as effective_date,
    cast(security_type as string) as security_type,
    cast(name as string) as name,
    coalesce(cast(issuer_id as string), left(cast(security_id as string), 4)) as issuer_id,
    {{ exchange_name('exchange') }} as exchange,
    lpad(cast(tse_sector_code as string), 4, '0') as tse_sector_code,
    cast(bics_code as string) as bics_code,
    cast(fiscal_year_end_month as integer) as fiscal_year_end_month,
    cast(fiscal_period_months as integer) as fiscal_period_months,
    coalesce(cast(is_synthetic as boolean), false) as is_synthetic
from {{ input_table('securities') }}
