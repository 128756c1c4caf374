-- The one index.
select
    index_id,
    'built' as status,
    '' as status_message,
    false as is_rebased,
    false as is_approximated,
    'user' as data_source,
    min(trade_date) as start_date
from {{ ref('closes') }}
group by index_id
