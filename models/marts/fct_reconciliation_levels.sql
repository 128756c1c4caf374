-- Each gap to the provider's return, with what may have caused a break.
with gaps as (
    select * from {{ ref('level_gaps') }}
),

-- If the price index has a gap over the same days, it tells the causes apart: what it does not share is the dividends'.
breaks as (
    select
        gaps.index_id,
        gaps.trade_date,
        gaps.return_type,
        gaps.previous_date,
        coalesce(abs(prices.return_gap_bp) > gaps.tolerance_bp, true) as blames_events,
        gaps.return_type <> 'price'
        and coalesce(abs(gaps.return_gap_bp - prices.return_gap_bp) > gaps.tolerance_bp, true) as blames_dividends
    from gaps
    left join gaps as prices
        on
            gaps.index_id = prices.index_id
            and gaps.trade_date = prices.trade_date
            and gaps.previous_date = prices.previous_date
            and prices.return_type = 'price'
    where gaps.is_break
),

events as (
    select
        index_id,
        effective_date as event_date,
        false as is_dividend,
        event_type || case when event_type = 'rebalance' then '' else ' of ' || security_id end as event_name
    from {{ ref('index_changes') }}
    union all
    select
        index_id,
        booking_date as event_date,
        true as is_dividend,
        case when is_true_up then 'true_up of ' else 'dividend of ' end || security_id as event_name
    from {{ ref('index_dividends') }}
),

break_days as (
    select
        breaks.*,
        {{ one_row_each(whole_numbers(1, days_between('previous_date', 'trade_date'))) }} as days_on
    from breaks
),

suspects as (
    select distinct
        break_days.index_id,
        break_days.trade_date,
        break_days.return_type,
        events.event_name
    from break_days
    inner join events
        on
            break_days.index_id = events.index_id
            and {{ add_days('break_days.previous_date', 'break_days.days_on') }} = events.event_date
    where
        case
            when events.is_dividend then break_days.blames_dividends or not break_days.blames_events
            else break_days.blames_events
        end
),

named as (
    select
        index_id,
        trade_date,
        return_type,
        {{ joined_text(collect_in_order('event_name', 'event_name'), ', ') }} as event_names
    from suspects
    group by index_id, trade_date, return_type
)

select
    index_id,
    trade_date,
    return_type,
    gaps.previous_date,
    gaps.trading_days,
    gaps.level,
    gaps.published_level,
    (gaps.level / gaps.published_level - 1) * 1e4 as level_gap_bp,
    gaps.index_return,
    gaps.published_return,
    gaps.return_gap_bp,
    gaps.cumulative_gap * 1e4 as cumulative_gap_bp,
    gaps.tolerance_bp,
    gaps.is_break,
    gaps.data_source,
    coalesce(named.event_names, case when not breaks.blames_events then 'a dividend that the data lacks' end)
        as break_events
from gaps
left join breaks using (index_id, trade_date, return_type)
left join named using (index_id, trade_date, return_type)
