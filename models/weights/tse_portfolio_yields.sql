-- What the optimiser of TSE II.4(2) step 2 is given: each portfolio's yield at each review, and the bounds.
with issue_weights as (
    select
        *,
        weight * coalesce(dividend_yield, 0) as income
    from {{ ref('tse_issue_weights') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

yields as (
    select
        index_id,
        basket_number,
        {{ exact_sum('case when portfolio = 1 then income else 0 end', places=18) }} as yield_1,
        {{ exact_sum('case when portfolio = 2 then income else 0 end', places=18) }} as yield_2,
        {{ exact_sum('case when portfolio = 3 then income else 0 end', places=18) }} as yield_3,
        {{ exact_sum('case when portfolio = 4 then income else 0 end', places=18) }} as yield_4
    from issue_weights
    group by index_id, basket_number
)

select
    yields.*,
    rules.stock_percent_min,
    rules.stock_percent_max,
    rules.stock_percent_target,
    rules.reit_percent_min,
    rules.reit_percent_max,
    rules.reit_percent_target,
    rules.quarter_tolerance
from yields
inner join rules on yields.index_id = rules.index_id
