-- A leg for each event that turns a security's previous close into (close + cash_per_share) ÷ price_divisor. Its index
-- shares are multiplied by `share_factor` or, if it `keeps_value`, by the fall in price.
{{ config(materialized='ephemeral') }}

with changes as (
    {{ rulebook_rows(
        'capital_changes',
        [
            'index_id', 'basket_number', 'security_id', 'effective_date', 'event_type', 'change_number',
            'related_security_id', 'cash_per_share', 'price_divisor', 'share_factor', 'keeps_value'
        ]
    ) }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
)

select
    changes.*,
    {{ order_in_day('capital_change') }} as order_in_day,
    'adjust' as operation
from changes
inner join baskets using (index_id, basket_number)
where changes.effective_date > baskets.base_date and changes.effective_date <= baskets.maintained_until
