-- Who may win a seat at the coming review, for outlook_odds. Of the screens of Nomura 2.2, a stock may yet cross those
-- of float cap, traded value and DOE. The forecast is one of the three years of a DOE.
{{ config(materialized='ephemeral') }}

with decisions as (
    select * from {{ ref('nomura_decisions') }}
),

spreads as (
    select * from {{ ref('outlook_spreads') }}
)

select
    index_id,
    basket_number,
    security_id,
    decisions.dividend_yield,
    decisions.yield_rank,
    decisions.is_eligible,
    decisions.seat_reason,
    case
        when
            decisions.is_in_universe and decisions.passes_profit and coalesce(decisions.passes_year_end, true)
            and not decisions.is_forced_out
            then
                {{ chance_to_pass('float_cap', 'passes_size', 'price_spread') }}
                * {{ chance_to_pass('average_traded_value', 'passes_liquidity', 'price_spread') }}
                * {{ chance_to_pass('average_doe', 'doe_rank <= last_doe_rank', '(yield_spread / 3)') }}
        else 0
    end as screen_chance
from decisions
inner join spreads using (index_id, basket_number, security_id)
