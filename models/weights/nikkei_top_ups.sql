-- Nikkei 4(4): a top-up's weight factor is that of the month-end that ranked it, restated for the splits since.
{{ config(materialized='ephemeral') }}

with selection as (
    select * from {{ ref('membership_seats') }}
    where reason = 'top_up'
),

weight_factors as (
    select * from {{ ref('nikkei_weight_factors') }}
    where is_month_end
)

select
    selection.index_id,
    selection.basket_number,
    selection.security_id,
    selection.effective_date,
    {{ round_down('weight_factors.weight_factor * ' ~ split_factor(
        'selection.security_id', 'weight_factors.base_date', add_days('selection.effective_date', -1)
    )) }} as index_shares
from selection
inner join weight_factors
    on
        selection.index_id = weight_factors.index_id
        and selection.security_id = weight_factors.security_id
        and last_day({{ add_months('selection.effective_date', -1) }}) = last_day(weight_factors.base_date)
