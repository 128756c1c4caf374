-- Each day's return is within `haito_tolerance_bp` of the published one. A breach warns: the provider has data and
-- discretion that a replica lacks.
{{ config(severity='warn') }}

select
    index_id,
    trade_date,
    return_type,
    return_gap_bp
from {{ ref('level_gaps') }}
where is_break
