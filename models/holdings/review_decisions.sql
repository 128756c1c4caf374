-- Every rulebook's decisions, for reviews and the outlook, with who was a member on the base date and the one reason
-- that decided: the step that won a seat, else the first screen failed, else the rank. A view, so that it is
-- stored only once.
{{ config(materialized='view') }}

{% set facts = ['price', 'float_cap', 'average_traded_value', 'annual_dps', 'forecast_provider', 'dividend_yield'] %}
{% set places = ['yield_rank', 'buffer_rank', 'seat_reason'] %}
{% set screens = ['screens', 'failed_reason', 'failed_value', 'failed_threshold'] %}
{% set portfolios = {'portfolio': 'integer', 'yield_group': 'string', 'seat_rank': 'bigint', 'seats': 'integer'} %}

with incumbents as (
    select * from {{ ref('review_incumbents') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

decisions as (
    {{ rulebook_rows(
        'decisions', ['index_id', 'basket_number', 'security_id'] + screens + facts + places, {'tse': portfolios}
    ) }}
    union all
    select
        index_id,
        basket_number,
        security_id,
        {{ screen_columns([('not_in_parent', 'false')]) }},
        null as {{ (facts + places + portfolios | list) | join(', null as ') }}
    from incumbents
    where not is_in_view
)

select
    decisions.*,
    coalesce(decisions.seat_rank, decisions.yield_rank) as deciding_rank,
    incumbents.security_id is not null as was_member,
    decisions.seat_reason is not null as is_selected,
    decisions.seat_reason is null and decisions.failed_reason is not null as is_screened_out,
    case
        when decisions.seat_reason is not null and baskets.announced_count is not null then 'announced'
        when decisions.seat_reason is not null then decisions.seat_reason
        when decisions.failed_reason is not null then decisions.failed_reason
        when baskets.announced_count is not null then 'not_announced'
        when incumbents.security_id is not null and decisions.yield_rank > decisions.buffer_rank then 'outside_buffer'
        else 'outranked'
    end as reason
from decisions
inner join baskets using (index_id, basket_number)
left join incumbents using (index_id, basket_number, security_id)
