-- The events of each rulebook's maintenance that fall within a basket's life, with the terms of the listing's end where
-- one causes it. Most concern securities that the basket does not hold. Within a day's `phase`, the start of a chain
-- of mergers comes first.
with events as (
    {{ rulebook_rows(
        'maintenance', ['index_id', 'security_id', 'event_type', 'effective_date', 'successor_id', 'successor_joins']
    ) }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

endings as (
    select * from {{ ref('market_endings') }}
)

select
    events.index_id,
    baskets.basket_number,
    events.security_id,
    events.event_type,
    events.effective_date,
    events.successor_id,
    events.successor_joins,
    endings.delisting_date,
    endings.ratio,
    endings.cash_per_share,
    coalesce(case when events.event_type <> 'delisting' then endings.links_before end, 0) as links_before,
    case
        when events.event_type in ('merger', 'share_transfer') then {{ phase('succession') }}
        when events.event_type = 'spin_off_listing' then {{ phase('spin_off_listing') }}
        when events.event_type = 'replacement' then {{ phase('refill') }}
        else {{ phase('removal') }}
    end as phase
from events
inner join baskets
    on
        events.index_id = baskets.index_id
        and events.effective_date > baskets.base_date
        and events.effective_date <= baskets.maintained_until
left join endings
    on
        events.security_id = endings.security_id
        and events.event_type = endings.ending_type
        and events.effective_date between endings.delisting_date and endings.succession_date
