-- Each `shares` row, as a spell. A change of count is a difference of a share or more that no split explains.
with shares as (
    select * from {{ ref('stg_shares') }}
),

spells as (
    select
        shares.*,
        lead(shares.effective_date) over by_date as end_date,
        lag(shares.effective_date) over by_date as previous_date,
        lag(shares.shares_outstanding) over by_date as previous_count
    from shares
    window by_date as (partition by shares.security_id order by shares.effective_date)
),

restated as (
    select
        spells.*,
        previous_count * {{ split_factor('spells.security_id', 'spells.previous_date', 'spells.effective_date') }}
            as shares_before
    from spells
)

select
    security_id,
    effective_date,
    end_date,
    shares_outstanding,
    previous_date,
    shares_before,
    free_float_ratio,
    coalesce(topix_factor, 1) as topix_factor,
    coalesce(round(abs(shares_outstanding - shares_before), 3) >= 1, false) as is_change_of_count
from restated
