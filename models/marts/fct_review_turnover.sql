-- What a fund trades at the close of each swap: one-way turnover is half of the weights' absolute changes.
with swaps as (
    select * from {{ ref('fct_pro_forma_constituents') }}
    where trade_date = rebalance_date
)

select
    index_id,
    base_date,
    rebalance_date,
    count(case when action = 'add' then 1 end) as joined_count,
    count(case when action = 'delete' then 1 end) as left_count,
    {{ exact_sum("case when action = 'add' then weight else 0 end", places=18) }} as joined_weight,
    {{ exact_sum("case when action = 'delete' then current_weight else 0 end", places=18) }} as left_weight,
    {{ exact_sum('abs(weight - current_weight)', places=18) }} / 2 as one_way_turnover,
    data_source
from swaps
group by index_id, base_date, rebalance_date, data_source
