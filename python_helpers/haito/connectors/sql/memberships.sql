-- Spells of membership, from lists that each show one day. A spell starts at the first list that has the issue in, and
-- ends at the first that has it out, or when it is delisted. Every listed REIT stands in for the REIT index.
-- Before 2018-08-31 J-Quants files Small 1 under Small 2, so it does not show the TOPIX 1000.
with size_classes as (
    select
        security_id,
        list_date,
        size_class,
        true as shows_topix1000,
    from topix_weights
    union all
    select
        listings.security_id,
        listings.list_date,
        listings.size_class,
        listings.source <> 'jquants' or listings.list_date >= date '2018-08-31' as shows_topix1000,
    from listings
    where
        listings.size_class is not null
        and listings.list_date not in (select topix_weights.list_date from topix_weights)
),

sightings as (
    select
        'topix' as universe_id,
        security_id,
        list_date,
        size_class like 'TOPIX%' as is_member,
    from size_classes
    union all
    select
        'topix1000' as universe_id,
        security_id,
        list_date,
        regexp_matches(size_class, 'Core30|Large70|Mid400|Small1') as is_member,
    from size_classes
    where shows_topix1000
    union all
    select
        'tse_reit' as universe_id,
        security_id,
        list_date,
        security_type = 'reit' as is_member,
    from listings
    union all
    select
        'nikkei225' as universe_id,
        security_id,
        list_date,
        true as is_member,
    from nikkei_members
),

-- Where a list is the whole market's, an issue that is missing from it but has a price that day was only left out.
roll_calls as (
    select
        unnest(if(has_size_classes, ['tse_reit', 'topix', 'topix1000'], ['tse_reit'])) as universe_id,
        list_date,
        true as is_market_list,
    from full_lists
    union
    select
        unnest(['topix', 'topix1000']) as universe_id,
        list_date,
        false as is_market_list,
    from topix_weights
    union
    select
        'nikkei225' as universe_id,
        list_date,
        false as is_market_list,
    from nikkei_members
),

members_seen as (
    select
        *,
        lead(list_date) over (partition by universe_id, security_id order by list_date) as next_seen_date,
    from sightings
    semi join (select * from sightings where is_member) as ever_members using (universe_id, security_id)
),

missed as (
    select
        members_seen.universe_id,
        members_seen.security_id,
        roll_calls.list_date,
        roll_calls.is_market_list,
    from (
        select seen.* from members_seen as seen
        asof inner join roll_calls as next_call
            on seen.universe_id = next_call.universe_id and seen.list_date < next_call.list_date
        where seen.is_member and next_call.list_date < coalesce(seen.next_seen_date, date '9999-12-31')
    ) as members_seen
    inner join roll_calls
        on
            members_seen.universe_id = roll_calls.universe_id
            and members_seen.list_date < roll_calls.list_date
            and roll_calls.list_date < coalesce(members_seen.next_seen_date, date '9999-12-31')
),

states as (
    select * exclude (next_seen_date) from members_seen
    union
    select
        missed.universe_id,
        missed.security_id,
        missed.list_date,
        false as is_member,
    from missed
    anti join known_prices
        on
            missed.security_id = known_prices.security_id
            and missed.list_date = known_prices.trade_date
            and missed.is_market_list
),

changes as (
    select * from states
    qualify is_member <> lag(is_member, 1, false) over (partition by universe_id, security_id order by list_date)
),

spells as (
    select
        universe_id,
        security_id,
        list_date as start_date,
        lead(list_date) over (partition by universe_id, security_id order by list_date) as end_date,
    from changes
    qualify is_member
)

select
    spells.universe_id,
    spells.security_id,
    spells.start_date,
    least(spells.end_date, delistings.ex_date) as end_date,
from spells
left join delistings on spells.security_id = delistings.security_id and spells.start_date < delistings.ex_date
