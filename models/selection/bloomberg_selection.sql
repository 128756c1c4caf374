-- Bloomberg 3 step 5: 50 seats by yield, with a buffer. If too few are ranked, the largest other payers fill them.
with ranks as (
    select * from {{ ref('bloomberg_ranks') }}
),

payers as (
    select * from {{ ref('bloomberg_eligibility') }}
    where may_fill and not is_forced_out
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

by_yield as (
    select
        index_id,
        ranks.basket_number,
        ranks.security_id,
        case
            when ranks.is_forced_in then 0
            -- 5.1: the top 25.
            when ranks.yield_rank <= rules.top_rank then 1
            -- 5.2: constituents ranked 26th to 75th.
            when ranks.is_incumbent and ranks.yield_rank <= rules.buffer_rank then 2
            -- 5.3: the rest, constituents or not.
            else 3
        end as step,
        case when not ranks.is_forced_in then ranks.yield_rank end as place
    from ranks
    inner join rules using (index_id)
    where ranks.is_forced_in or (ranks.yield_rank is not null and not ranks.is_forced_out)
),

reviews as (
    select
        index_id,
        basket_number,
        coalesce(baskets.announced_count, rules.member_count) as seats,
        count(by_yield.security_id) as ranked_count
    from baskets
    inner join rules using (index_id)
    left join by_yield using (index_id, basket_number)
    group by index_id, basket_number, baskets.announced_count, rules.member_count
),

by_float_cap as (
    select
        index_id,
        basket_number,
        security_id,
        4 as step,
        row_number() over (partition by index_id, basket_number order by {{ tie_break() }}) as place
    from payers
    inner join reviews using (index_id, basket_number)
    left join ranks using (index_id, basket_number, security_id)
    where
        reviews.ranked_count < reviews.seats
        and coalesce(ranks.is_chosen_class and ranks.yield_rank is null and not ranks.is_forced_in, true)
),

steps as (
    select * from by_yield
    union all
    select * from by_float_cap
)

select
    index_id,
    basket_number,
    steps.security_id,
    case steps.step
        when 0 then 'override_include'
        when 1 then 'top_yield'
        when 2 then 'buffer'
        when 3 then 'next_best_yield'
        else 'float_cap_fill'
    end as reason
from steps
inner join reviews using (index_id, basket_number)
qualify
    row_number() over (partition by index_id, basket_number order by steps.step, steps.place, steps.security_id)
    <= reviews.seats
