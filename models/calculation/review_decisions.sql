-- Every rulebook's decisions, for reviews and the outlook, with who was a member on the base date and the one reason
-- that decided: the claim that won a seat, else the first screen failed, else the rank. A view, so that it is
-- stored only once.
{{ config(materialized='view') }}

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

incumbents as (
    select * from {{ ref('review_incumbents') }}
)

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
    incumbents.security_id is not null as was_member,
    decisions.seat_reason is not null as is_selected,
    decisions.seat_reason is null and decisions.failed_reason is not null as is_screened_out,
    -- A seat won with no help from the buffer.
    decisions.seat_reason in ('top_yield', 'plain_top_yield', 'next_best_yield') as is_open_seat,
    case
        when decisions.seat_reason is not null then decisions.seat_reason
        when decisions.failed_reason is not null then decisions.failed_reason
        when incumbents.security_id is not null and decisions.yield_rank > decisions.buffer_rank then 'outside_buffer'
        else 'outranked'
    end as reason
from decisions
left join incumbents using (index_id, basket_number, security_id)
union all
select
    index_id,
    basket_number,
    security_id,
    {% for unknown in [
        'price', 'float_cap', 'average_traded_value', 'annual_dps', 'forecast_provider', 'dividend_yield', 'yield_rank',
        'portfolio', 'yield_group', 'seats', 'buffer_rank', 'failed_value', 'failed_threshold', 'deciding_rank'
    ] %}
        null as {{ unknown }},
    {% endfor %}
    true as was_member,
    false as is_selected,
    true as is_screened_out,
    false as is_open_seat,
    'not_in_parent' as reason
from incumbents
where not is_in_view
