-- A leg for each new share count to which index shares are tied: they become the count × a rounded ratio. With
-- `needs_round_ratio`, that is only if they were the old count × one.
{{ config(materialized='ephemeral') }}

with counts as (
    {{ rulebook_rows('share_counts', {
        'index_id': 'string', 'basket_number': 'bigint', 'security_id': 'string', 'effective_date': 'date',
        'event_type': 'string', 'count_before': 'double', 'count_after': 'double', 'allotted_count': 'double',
        'ratio_decimals': 'integer', 'largest_ratio': 'double', 'needs_round_ratio': 'boolean'
    }) }}
)

select
    counts.*,
    {{ order_in_day('share_count') }} as order_in_day,
    'recount' as operation
from counts
