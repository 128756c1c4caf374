-- What the optimiser of TSE II.4(2) step 2 is given: each portfolio's yield at each review, and the bounds.
with issue_weights as (
    select * from {{ ref('tse_issue_weights') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

yields as (
    select
        index_id,
        basket_number,
        {% for portfolio in [1, 2, 3, 4] %}
            {{ exact_sum(
                'case when portfolio = ' ~ portfolio ~ ' then weight * coalesce(dividend_yield, 0) else 0 end', places=18
            ) }} as yield_{{ portfolio }}{{ ',' if not loop.last }}
        {% endfor %}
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
