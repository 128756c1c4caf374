-- TSE II.3(1)b step 2: by yield, a portfolio's first third of market cap is group A, its second B, the rest C, and
-- those that pay nothing D. Steps 3 to 6: its seats go to A, B, C and then D, each by market cap.
with eligibility as (
    select * from {{ ref('tse_eligibility') }}
    where is_in_portfolio or (is_forced_in and market_cap is not null)
),

rules as (
    select * from {{ ref('index_rules') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

{% set portfolio = 'index_id, basket_number, nearest_portfolio' %}
{% set by_yield = 'dividend_yield desc nulls last, market_cap desc, security_id' %}
ranked as (
    select
        eligibility.*,
        {{ rank_among('(is_in_portfolio and dividend_yield is not null)', portfolio, by_yield) }} as yield_rank,
        {{ share_ahead('market_cap', portfolio ~ ', is_in_portfolio', by_yield) }} as market_cap_share_ahead
    from eligibility
),

grouped as (
    select
        ranked.*,
        baskets.announced_count is not null as is_announced,
        case when ranked.is_reit then rules.reit_count else rules.stock_count end as seats,
        case
            when not ranked.is_in_portfolio then null
            when ranked.dividend_yield is null then 'c'
            when ranked.dividend_yield = 0 then 'd'
            when ranked.market_cap_share_ahead < {{ comparable('rules.group_a_share') }} then 'a'
            when ranked.market_cap_share_ahead < {{ comparable('rules.group_b_share') }} then 'b'
            else 'c'
        end as yield_group
    from ranked
    inner join rules using (index_id)
    inner join baskets using (index_id, basket_number)
),

queued as (
    select
        grouped.*,
        {{ rank_among(
            'not is_forced_out', portfolio, 'is_forced_in desc, yield_group nulls last, market_cap desc, security_id'
        ) }} as seat_rank
    from grouped
)

select
    index_id,
    basket_number,
    security_id,
    nearest_portfolio as portfolio,
    is_reit,
    market_cap,
    dividend_yield,
    yield_rank,
    market_cap_share_ahead,
    upper(yield_group) as yield_group,
    seat_rank,
    seats,
    case
        when not coalesce(case when is_announced then is_forced_in else seat_rank <= seats end, false) then null
        when is_forced_in then 'override_include'
        else 'group_' || yield_group
    end as reason
from queued
