-- An issue is delisted once a list of the whole market lacks it, and neither lists nor prices show it for over a month.
-- It goes on the trading day after its last price or, where prices do not show that day, on the date of that list.
-- No source says whether it was a merger. A code can be listed again years later.
with full_lists as (
    -- J-Quants also answers for single codes, and people filter workbooks: under half of the most yet seen is a part.
    select list_date
    from listings
    group by list_date
    qualify count(*) > 1 and count(*) * 2 >= max(count(*)) over (order by list_date)
),

markets as (
    select listings.market from listings
    union
    select 'unknown' as market
),

covering_lists as (
    select
        full_lists.list_date,
        markets.market
    from full_lists
    cross join markets
    anti join silent_markets
        on
            full_lists.list_date = silent_markets.list_date
            and markets.market = silent_markets.market
            and silent_markets.lacks = 'issues'
),

sightings as (
    select
        security_id,
        list_date as seen_date,
        null as trade_date,
        market
    from listings
    union all
    select
        security_id,
        trade_date as seen_date,
        trade_date,
        null as market
    from known_prices
),

gaps as (
    select
        security_id,
        seen_date as last_seen_date,
        max(trade_date) over by_date as last_trade_date,
        coalesce(last_value(market ignore nulls) over by_date, 'unknown') as market,
        lead(seen_date) over by_date as relisting_date
    from sightings
    window by_date as (partition by security_id order by seen_date, trade_date nulls first)
    qualify coalesce(relisting_date - seen_date > 31, true)
),

absences as (
    select
        gaps.*,
        covering_lists.list_date,
        gaps.last_trade_date < (select max(known_prices.trade_date) from known_prices) as is_outlived
    from gaps
    asof inner join covering_lists
        on gaps.market = covering_lists.market and gaps.last_seen_date < covering_lists.list_date
    where coalesce(covering_lists.list_date < gaps.relisting_date, true)
)

select
    absences.security_id,
    absences.relisting_date,
    if(
        absences.is_outlived and calendar.previous_trade_date <= absences.last_trade_date,
        calendar.next_trade_date,
        absences.list_date
    ) as ex_date
from absences
left join calendar on absences.last_seen_date = calendar.calendar_date
anti join own.corporate_actions as endings
    on
        absences.security_id = endings.security_id
        and endings.action_type in ('merger', 'share_transfer', 'delisting')
        and absences.last_seen_date - 31 < endings.ex_date
        and coalesce(absences.relisting_date > endings.ex_date, true)
where
    absences.security_id in (select listings.security_id from listings)
    or (absences.is_outlived and absences.security_id in (select jquants_bars.security_id from jquants_bars))
