select
    security_id,
    effective_date,
    shares_outstanding,
    free_float_ratio,
    topix_factor,
    share_basis_date
from {{ input_table('shares') }}
