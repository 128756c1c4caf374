-- The level is the sum of the day's closes.
select
    index_id,
    trade_date,
    'price' as return_type,
    'user' as data_source,
    sum(close) as level
from {{ ref('closes') }}
group by index_id, trade_date
