select
    {{ security_code('security_id') }} as security_id,
    cast(effective_date as date) as effective_date,
    cast(shares_outstanding as double) as shares_outstanding,
    cast(free_float_ratio as double) as free_float_ratio,
    cast(topix_factor as double) as topix_factor,
    cast(share_basis_date as date) as share_basis_date
from {{ input_table('shares') }}
