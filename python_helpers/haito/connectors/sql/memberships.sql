-- Spells of membership, from lists that each show one day. A spell starts at the first list that has the issue in, and
-- ends at the first that has it out, or with its listing. Every listed REIT stands in for the REIT index.
-- Before 2018-08-31 J-Quants files Small 1 under Small 2, so it does not show the TOPIX 1000.
-- Nor does a weight that comes with no size class.
with size_classes as (
    select
        security_id,
        list_date,
        size_class,
        size_class <> 'TOPIX' as shows_topix1000
    from topix_weights
    union all
    select
        listings.security_id,
        listings.list_date,
        listings.size_class,
        not listings.is_from_jquants or listings.list_date >= date '2018-08-31' as shows_topix1000
    from listings
    anti join silent_markets
        on
            listings.list_date = silent_markets.list_date
            and listings.market = silent_markets.market
            and silent_markets.lacks = 'size classes'
    where listings.size_class is not null
),

sightings as (
    select
        'topix' as universe_id,
        security_id,
        list_date,
        size_class like 'TOPIX%' as is_member
    from size_classes
    union all
    select
        'topix1000' as universe_id,
        security_id,
        list_date,
        size_class in ('TOPIX Core30', 'TOPIX Large70', 'TOPIX Mid400', 'TOPIX Small1') as is_member
    from size_classes
    where shows_topix1000
    union all
    select
        'tse_reit' as universe_id,
        security_id,
        list_date,
        security_type = 'reit' as is_member
    from listings
    where
        security_id in (
            select reits.security_id from listings as reits
            where reits.security_type = 'reit'
        )
    union all
    select
        'nikkei225' as universe_id,
        security_id,
        list_date,
        true as is_member
    from nikkei_members
),

members as (
    select distinct
        universe_id,
        security_id
    from sightings
    where is_member
),

roll_calls as (
    select
        unnest(['topix', 'topix1000']) as universe_id,
        list_date
    from topix_weights
    union distinct
    select
        'nikkei225' as universe_id,
        list_date
    from nikkei_members
),

endings as (
    select
        security_id,
        ex_date
    from delistings
    union all
    select
        security_id,
        ex_date
    from own.corporate_actions
    where action_type in ('merger', 'share_transfer', 'delisting')
),

states as (
    select * from sightings
    union all
    select
        members.universe_id,
        members.security_id,
        roll_calls.list_date,
        false as is_member
    from members
    inner join roll_calls on members.universe_id = roll_calls.universe_id
    anti join topix_weights
        on
            members.universe_id = 'topix1000'
            and members.security_id = topix_weights.security_id
            and roll_calls.list_date = topix_weights.list_date
    union all
    select
        members.universe_id,
        members.security_id,
        endings.ex_date as list_date,
        false as is_member
    from members
    inner join endings on members.security_id = endings.security_id
),

changes as (
    select
        universe_id,
        security_id,
        list_date,
        bool_or(is_member) as is_in
    from states
    group by universe_id, security_id, list_date
    qualify is_in <> lag(is_in, 1, false) over (partition by universe_id, security_id order by list_date)
)

select
    universe_id,
    security_id,
    list_date as start_date,
    lead(list_date) over (partition by universe_id, security_id order by list_date) as end_date
from changes
qualify is_in
