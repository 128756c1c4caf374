-- A leg for each new share count to which index shares are tied: they become the count × a rounded ratio. With
-- `needs_round_ratio`, that is only if they were the old count × one.
{{ config(materialized='ephemeral') }}

with counts as (
    {{ rulebook_rows(
        'share_counts',
        [
            'index_id', 'basket_number', 'security_id', 'effective_date', 'event_type', 'count_before', 'count_after',
            'allotted_count', 'ratio_decimals', 'largest_ratio', 'needs_round_ratio'
        ]
    ) }}
)

select
    counts.*,
    {{ order_in_day('share_count') }} as order_in_day,
    'recount' as operation
from counts
