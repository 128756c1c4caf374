-- The worst yield rank that won a seat with no help from the buffer.
with decisions as (
    select * from {{ ref('review_decisions') }}
)

select
    index_id,
    basket_number,
    max(yield_rank) as last_open_rank
from decisions
where seat_reason in ('top_yield', 'plain_top_yield', 'next_best_yield')
group by index_id, basket_number
