select
    security_id,
    effective_date,
    security_type,
    name,
    coalesce(issuer_id, left(security_id, 4)) as issuer_id,
    {{ exchange_name('exchange') }} as exchange,
    lpad(tse_sector_code, 4, '0') as tse_sector_code,
    bics_code,
    fiscal_year_end_month,
    fiscal_period_months,
    lot_size,
    coalesce(is_synthetic, false) as is_synthetic
from {{ input_table('securities') }}
