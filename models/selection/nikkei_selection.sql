-- Nikkei 3(3): 50 seats, in three steps, each by yield. One that (a) to (c) bar keeps its rank and is passed over.
-- Nikkei 3(5): before the buffer began, the seats went by yield alone.
{{ config(materialized='ephemeral') }}

with ranked as (
    select * from {{ ref('nikkei_eligibility') }}
    where not is_month_end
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
        ranked.has_current_rules,
        coalesce(baskets.announced_count, rules.member_count) as seats,
        case
            when ranked.is_forced_in then 0
            when not ranked.is_eligible then null
            -- ① The top 25.
            when ranked.yield_rank <= rules.top_rank or not ranked.has_current_rules then 1
            -- ② Constituents in the top 100.
            when incumbents.security_id is not null and ranked.yield_rank <= rules.buffer_rank then 2
            -- ③ Non-constituents.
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
    case
        when step = 0 then 'override_include'
        when not has_current_rules then 'plain_top_yield'
        when step = 1 then 'top_yield'
        when step = 2 then 'buffer'
        else 'next_best_yield'
    end as reason
from steps
where step is not null
qualify
    row_number() over (partition by index_id, basket_number order by step, yield_rank nulls last, security_id) <= seats
