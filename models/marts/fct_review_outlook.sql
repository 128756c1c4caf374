-- The coming review on the last day's data: the outlook basket or, if that day is a base date, the review itself. The
-- rulebooks' own models decided it. This adds the distance from the cut, the odds and the size of the trade.
{% set fund_size = amount_var('haito_fund_size', 10000000000) %}

with horizon as (
    select * from {{ ref('market_horizon') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
    where base_date = (select horizon.last_date from horizon)
),

dates as (
    select * from {{ ref('review_dates') }}
    where is_latest
),

rules as (
    select * from {{ ref('index_rules') }}
),

decisions as (
    select
        decisions.*,
        baskets.base_date,
        baskets.incumbent_basket,
        rules.rulebook,
        rules.top_rank,
        windows.is_open_to_members
    from {{ ref('review_decisions') }} as decisions
    inner join baskets using (index_id, basket_number)
    inner join rules using (index_id)
    left join {{ ref('membership_reviews') }} as windows using (index_id, basket_number)
    -- The join implies this, but only in this form does DuckDB apply it before it works out every review's decisions.
    where basket_number in (select latest.basket_number from baskets as latest)
),

open_seats as (
    select * from {{ ref('review_cuts') }}
    where portfolio is null and yield_group is null
),

weights as (
    select * from {{ ref('basket_weights') }}
),

closes as (
    select * from {{ ref('basket_closes') }}
),

securities as (
    select * from {{ ref('review_securities') }}
    where announced_delisting_date is not null
),

forecasts as (
    select * from {{ ref('review_forecasts') }}
    where has_lapsed and period_number = 1
),

odds as (
    select * from {{ ref('outlook_odds') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

liquidity as (
    select * from {{ ref('review_liquidity') }}
),

reasons as (
    select * from {{ ref('decision_reasons') }}
),

causes as (
    select * from {{ ref('review_causes') }}
),

seats_won as (
    select
        *,
        max(case when reason = 'buffer' then yield_rank end) over review as last_buffered_rank,
        bool_or(was_member and reason = 'outranked') over review as is_buffer_full,
        max(case when is_selected and reason <> 'override_include' then yield_group end) over review as last_group
    from decisions
    window review as (partition by index_id, portfolio)
),

-- The worst rank at which a name of the same standing has a seat. A member has the buffer, unless the seats ran out
-- within it. A rulebook may also let a member from below the buffer compete for a free seat.
cuts as (
    select
        seats_won.*,
        case
            when seats_won.seats is not null then seats_won.seats
            when not seats_won.was_member or seats_won.buffer_rank is null then open_seats.last_open_rank
            when seats_won.is_buffer_full then greatest(seats_won.last_buffered_rank, open_seats.last_open_rank)
            when seats_won.is_open_to_members then greatest(seats_won.buffer_rank, open_seats.last_open_rank)
            else greatest(seats_won.buffer_rank, seats_won.top_rank)
        end as cut_rank
    from seats_won
    left join open_seats using (index_id, basket_number)
),

standings as (
    select distinct
        index_id,
        portfolio,
        cut_rank
    from cuts
),

-- Where seats go by portfolio, yield decides only the group. The cut is the foot of the last group that they
-- reached.
cut_yields as (
    select
        standings.index_id,
        standings.portfolio,
        standings.cut_rank,
        min(cuts.dividend_yield) as cut_yield
    from standings
    inner join cuts
        on standings.index_id = cuts.index_id and coalesce(standings.portfolio, 0) = coalesce(cuts.portfolio, 0)
    where
        case
            when cuts.seats is not null then cuts.yield_group <= cuts.last_group
            else cuts.yield_rank <= standings.cut_rank
        end
    group by standings.index_id, standings.portfolio, standings.cut_rank
),

weighed as (
    select
        cuts.*,
        cut_yields.cut_yield,
        coalesce(closes.weight, 0) as current_weight,
        coalesce(weights.target_weight, 0) as expected_weight,
        (coalesce(weights.target_weight, 0) - coalesce(closes.weight, 0)) * {{ fund_size }} as trade_value
    from cuts
    left join cut_yields
        on
            cuts.index_id = cut_yields.index_id
            and coalesce(cuts.portfolio, 0) = coalesce(cut_yields.portfolio, 0)
            and cuts.cut_rank = cut_yields.cut_rank
    left join weights
        on
            cuts.index_id = weights.index_id
            and cuts.basket_number = weights.basket_number
            and cuts.security_id = weights.security_id
    left join closes
        on
            cuts.index_id = closes.index_id
            and cuts.incumbent_basket = closes.basket_number
            and cuts.security_id = closes.security_id
            and cuts.base_date = closes.trade_date
)

select
    index_id,
    security_id,
    weighed.base_date as as_of_date,
    dates.cutoff_date as next_base_date,
    case
        when weighed.is_selected and weighed.was_member then 'keep'
        when weighed.is_selected then 'add'
        when weighed.was_member then 'delete'
        else 'out'
    end as expected_action,
    reason,
    reasons.rule_reference,
    coalesce(
        'Its listing ends on ' || cast(securities.announced_delisting_date as string) || ', by the base date.',
        {{ explanation('weighed') }}
    ) as explanation,
    weighed.dividend_yield,
    cast(weighed.yield_rank as bigint) as yield_rank,
    weighed.forecast_provider,
    weighed.portfolio,
    cast(weighed.deciding_rank as bigint) as deciding_rank,
    cast(weighed.cut_rank as bigint) as cut_rank,
    cast(weighed.cut_rank - weighed.deciding_rank as bigint) as ranks_inside_cut,
    weighed.cut_yield,
    weighed.dividend_yield - weighed.cut_yield as yield_above_cut,
    weighed.current_weight,
    weighed.expected_weight,
    {{ fund_size }} as fund_size,
    weighed.trade_value,
    coalesce(liquidity.average_traded_value, 0) as average_traded_value,
    case
        when weighed.trade_value = 0 then 0 else abs(weighed.trade_value) / nullif(liquidity.average_traded_value, 0)
    end as days_to_trade,
    horizon.data_source,
    securities.announced_delisting_date as delisting_date,
    -- On a base date nothing is left to chance, nor ever for a seat that no rank decided.
    coalesce(
        case when dates.cutoff_date > dates.base_date then round(odds.probability, 4) end,
        case when weighed.is_selected then 1 else 0 end
    ) as probability,
    odds.price_move_to_cut,
    odds.deciding_cut,
    weighed.dividend_yield / nullif(1 + odds.price_move_to_cut, 0) as yield_at_cut,
    weighed.yield_group,
    review_day.day_number - today.day_number as trading_days_left,
    coalesce(forecasts.has_lapsed, false) as has_lapsed_forecast
from weighed
left join reasons using (rulebook, reason)
left join causes using (index_id, basket_number, security_id, reason)
left join odds using (index_id, security_id)
inner join dates using (index_id, basket_number)
left join securities using (snapshot_id, security_id)
left join liquidity using (snapshot_id, security_id)
left join forecasts using (snapshot_id, security_id)
inner join calendar as today on dates.base_date = today.calendar_date
inner join calendar as review_day on dates.cutoff_date = review_day.calendar_date
cross join horizon
