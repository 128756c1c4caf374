-- What it took to win a seat at each review. Seats go by yield or, where there are yield groups, to the largest of the
-- best group.
with decisions as (
    select * from {{ ref('review_decisions') }}
),

rules as (
    select * from {{ ref('index_rules') }}
)

select
    index_id,
    decisions.basket_number,
    decisions.portfolio,
    decisions.yield_group,
    count(decisions.seat_reason) as selected_count,
    count(case when decisions.reason = 'outranked' then 1 end) as outranked_count,
    min(decisions.dividend_yield) as lowest_yield,
    max(decisions.dividend_yield) as highest_yield,
    min(case when decisions.is_selected then decisions.dividend_yield end) as lowest_selected_yield,
    min(case
        when decisions.seat_reason = 'float_cap_fill' then 0
        when decisions.seat_reason not in ('buffer', 'override_include') then decisions.dividend_yield
    end) as lowest_winning_yield,
    min(case when decisions.seat_reason <> 'override_include' then decisions.float_cap end) as smallest_winning_cap,
    max(case
        when decisions.seat_reason in ('top_yield', 'plain_top_yield', 'next_best_yield') then decisions.yield_rank
    end) as last_open_rank,
    bool_or(decisions.forecast_provider = rules.forecast_provider) as has_providers_forecasts
from decisions
inner join rules using (index_id)
group by index_id, decisions.basket_number, decisions.portfolio, decisions.yield_group
