-- Every rulebook's decisions, for reviews and the outlook, with who was a member on the base date and the one reason
-- that decided: the claim that won a seat, else the first screen failed, else the rank.
{{ config(materialized='view') }}

with decisions as (
    {{ rulebook_rows(
        'decisions',
        [
            'index_id', 'basket_number', 'security_id', 'price', 'float_cap', 'average_traded_value', 'annual_dps',
            'forecast_provider', 'dividend_yield', 'yield_rank', 'seat_reason', 'screens'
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

rules as (
    select * from {{ ref('index_rules') }}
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
),

-- A member that the review did not even have in view has left the parent index.
everyone as (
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
        decisions.seat_rank,
        decisions.seats,
        decisions.buffer_rank,
        decisions.seat_reason,
        incumbents.security_id is not null as was_member,
        coalesce(decisions.screens, {{ screens([('not_in_parent', 'false')]) }}) as screens
    from decisions
    full outer join incumbents using (index_id, basket_number, security_id)
),

judged as (
    select
        everyone.*,
        baskets.basket_kind,
        baskets.base_date,
        rules.rulebook,
        rules.top_rank,
        {{ array_item(array_where('everyone.screens', 'screen', 'not screen.passed'), 1) }} as failed
    from everyone
    inner join baskets using (index_id, basket_number)
    inner join rules using (index_id)
)

select
    judged.*,
    seat_reason is not null as is_selected,
    case
        when seat_reason is not null then seat_reason
        when failed.reason is not null then failed.reason
        when was_member and yield_rank > buffer_rank then 'outside_buffer'
        else 'outranked'
    end as reason,
    case
        when seat_reason is null and failed.reason is not null then failed.value
        else coalesce(seat_rank, yield_rank)
    end as value,
    case
        when seat_reason is null and failed.reason is not null then failed.threshold
        when seats is not null then seats
        when seat_reason = 'top_yield' then top_rank
        when seat_reason = 'buffer' then buffer_rank
        when seat_reason is null and was_member and yield_rank > buffer_rank then buffer_rank
        -- The last rank that won a seat with no help from the buffer.
        else max(case when seat_reason in ('top_yield', 'plain_top_yield', 'next_best_yield') then yield_rank end)
            over (partition by index_id, basket_number)
    end as threshold
from judged
