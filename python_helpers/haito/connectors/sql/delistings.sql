-- An issue is delisted if a full list comes after all that is known of it. It goes on the trading day after its last
-- price or, where prices do not show that day, on the date of that list. No source says whether it was a merger.
with last_listed as (
    select
        security_id,
        max(list_date) as last_list_date,
    from listings
    group by security_id
),

last_priced as (
    select
        security_id,
        max(trade_date) as last_trade_date,
        max(trade_date) < max(max(trade_date)) over () as is_outlived,
    from known_prices
    group by security_id
),

last_seen as (
    select
        last_listed.security_id,
        last_priced.is_outlived,
        last_priced.last_trade_date,
        greatest(last_listed.last_list_date, last_priced.last_trade_date) as last_seen_date,
    from last_listed
    left join last_priced using (security_id)
)

select
    last_seen.security_id,
    if(
        last_seen.is_outlived and calendar.previous_trade_date <= last_seen.last_trade_date,
        calendar.next_trade_date,
        full_lists.list_date
    ) as ex_date,
from last_seen
asof inner join full_lists on last_seen.last_seen_date < full_lists.list_date
left join calendar on last_seen.last_seen_date = calendar.calendar_date
where last_seen.security_id not in (
    select endings.security_id from own.corporate_actions as endings
    where endings.action_type in ('merger', 'share_transfer', 'delisting')
)
