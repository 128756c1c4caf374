-- TSE II.4(3): the coefficient before and after each change of share count. A move of under one unit is no review.
{{ config(materialized='ephemeral') }}

with coefficients as (
    select
        *,
        shares_before / allotted_count as coefficient_before,
        shares_after / count_after as coefficient_after
    from {{ ref('basket_ledger') }}
    where event_type = 'coefficient_review'
)

select
    index_id,
    basket_number,
    security_id,
    leg_number,
    case
        when
            {{ round_within('coefficient_before', 'ratio_decimals', 'largest_ratio') }}
            = {{ round_within('coefficient_after', 'ratio_decimals', 'largest_ratio') }}
            then 'share_change'
        else event_type
    end as event_type,
    coefficient_before,
    coefficient_after
from coefficients
