-- Each `shares` row, as a spell.
with shares as (
    select * from {{ ref('stg_shares') }}
)

select
    security_id,
    effective_date,
    lead(effective_date) over (partition by security_id order by effective_date) as end_date,
    shares_outstanding,
    free_float_ratio,
    coalesce(topix_factor, 1) as topix_factor
from shares
