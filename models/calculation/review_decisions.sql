-- Every rulebook's decisions, for reviews and the outlook, with who was a member on the base date and the one reason
-- that decided: the claim that won a seat, else the first screen failed, else the rank.
with decisions as (
    {{ rulebook_rows(
        'decisions',
        [
            'index_id', 'basket_number', 'security_id', 'price', 'float_cap', 'average_traded_value', 'annual_dps',
            'forecast_provider', 'dividend_yield', 'yield_rank', 'seat_reason', 'failed_reason', 'failed_value',
            'failed_threshold'
        ],
        {
            'nikkei': {'buffer_rank': 'integer'},
            'nomura': {'buffer_rank': 'integer'},
            'bloomberg': {'buffer_rank': 'integer'},
            'tse': {'portfolio': 'integer', 'yield_group': 'string', 'seat_rank': 'bigint', 'seats': 'integer'},
        }
    ) }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

openings as (
    select * from {{ ref('index_openings') }}
),

-- An opening basket that dates from after a review's base date is still that review's incumbents.
incumbents as (
    select
        baskets.index_id,
        baskets.basket_number,
        holdings.security_id
    from baskets
    inner join baskets as previous
        on baskets.index_id = previous.index_id and baskets.basket_number - 1 = previous.basket_number
    inner join holdings
        on
            previous.index_id = holdings.index_id
            and previous.basket_number = holdings.basket_number
            and greatest(baskets.base_date, previous.base_date) >= holdings.start_date
            and greatest(baskets.base_date, previous.base_date) < holdings.end_date
    union all
    select
        openings.index_id,
        1 as basket_number,
        openings.security_id
    from openings
    inner join runs on openings.index_id = runs.index_id
    where runs.start_kind = 'opening_incumbents' and runs.is_built
)

-- A member that the review did not even have in view has left the parent index.
select
    index_id,
    basket_number,
    security_id,
    decisions.price,
    decisions.float_cap,
    decisions.average_traded_value,
    decisions.annual_dps,
    decisions.forecast_provider,
    decisions.dividend_yield,
    decisions.yield_rank,
    decisions.portfolio,
    decisions.yield_group,
    decisions.seats,
    decisions.buffer_rank,
    decisions.failed_value,
    decisions.failed_threshold,
    coalesce(decisions.seat_rank, decisions.yield_rank) as deciding_rank,
    decisions.security_id is not null as is_in_view,
    incumbents.security_id is not null as was_member,
    decisions.seat_reason is not null as is_selected,
    decisions.seat_reason is null and decisions.failed_reason is not null as is_screened_out,
    -- A seat won with no help from the buffer.
    decisions.seat_reason in ('top_yield', 'plain_top_yield', 'next_best_yield') as is_open_seat,
    case
        when decisions.security_id is null then 'not_in_parent'
        when decisions.seat_reason is not null then decisions.seat_reason
        when decisions.failed_reason is not null then decisions.failed_reason
        when incumbents.security_id is not null and decisions.yield_rank > decisions.buffer_rank then 'outside_buffer'
        else 'outranked'
    end as reason
from decisions
full outer join incumbents using (index_id, basket_number, security_id)
