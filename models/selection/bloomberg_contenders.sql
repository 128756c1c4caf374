-- Who may win a seat at the coming review, for outlook_odds. Of the screens of Bloomberg 3, a stock may yet cross those
-- of its issuer's float cap (step 1) and its traded value (step 3).
{{ config(materialized='ephemeral') }}

with decisions as (
    select * from {{ ref('bloomberg_decisions') }}
),

spreads as (
    select * from {{ ref('outlook_spreads') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

sized as (
    select
        decisions.*,
        spreads.price_spread,
        case when decisions.is_candidate then decisions.is_large end as passes_size,
        decisions.liquidity_rank <= rules.liquidity_count as passes_liquidity,
        sum(round(decisions.float_cap)) over (partition by index_id, decisions.issuer_id) as issuer_cap
    from decisions
    inner join spreads using (index_id, basket_number, security_id)
    inner join rules using (index_id)
)

select
    index_id,
    basket_number,
    security_id,
    dividend_yield,
    yield_rank,
    yield_rank is not null and not is_forced_out as is_eligible,
    seat_reason,
    case
        when is_chosen_class and not is_excluded_financial and passes_analysts and passes_profit and not is_forced_out
            then
                {{ chance_to_pass('issuer_cap', 'passes_size', 'price_spread') }}
                * {{ chance_to_pass('average_traded_value', 'passes_liquidity', 'price_spread') }}
        else 0
    end as screen_chance
from sized
