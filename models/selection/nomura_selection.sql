-- Nomura 2.2: 70 seats, through the rebalancing band. A stock that footnote 4 bars keeps its rank and is passed over.
{{ config(materialized='ephemeral') }}

with ranked as (
    select * from {{ ref('nomura_eligibility') }}
    where is_eligible or is_forced_in
),

incumbents as (
    select * from {{ ref('membership_seats') }}
    where reason = 'incumbent'
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

steps as (
    select
        index_id,
        basket_number,
        security_id,
        ranked.yield_rank,
        coalesce(baskets.announced_count, rules.member_count) as seats,
        case
            when ranked.is_forced_in then 0
            -- ① The top 50.
            when ranked.yield_rank <= rules.top_rank then 1
            -- ② Constituents ranked 51st to 90th.
            when incumbents.security_id is not null and ranked.yield_rank <= rules.buffer_rank then 2
            -- ③ Non-constituents from 51st onward.
            when incumbents.security_id is null then 3
        end as step
    from ranked
    inner join rules using (index_id)
    inner join baskets using (index_id, basket_number)
    left join incumbents using (index_id, basket_number, security_id)
)

select
    index_id,
    basket_number,
    security_id,
    case step when 0 then 'override_include' when 1 then 'top_yield' when 2 then 'buffer' else 'next_best_yield' end
        as reason
from steps
where step is not null
qualify
    row_number() over (partition by index_id, basket_number order by step, yield_rank nulls last, security_id) <= seats
