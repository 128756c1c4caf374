-- The events of each rulebook's maintenance that fall within a basket's life. Most concern securities that the basket
-- does not hold. Among a day's events of one kind, the start of a chain of mergers comes first.
-- A successor gets `successor_shares` for each share or, where that is empty, the leaver's value. `successor_joins`
-- says when it does: `always`, only `if_member`, or `unless_member`.
{% set columns = {
    'index_id': 'string', 'security_id': 'string', 'event_type': 'string', 'effective_date': 'date',
    'successor_id': 'string', 'successor_joins': 'string', 'successor_shares': 'double'
} %}

with events as (
    select
        maintenance.*,
        null as successor_price,
        null as ex_date
    from ({{ rulebook_rows('maintenance', columns) }}) as maintenance
    union all
    {{ rulebook_rows('spin_offs', dict(columns, successor_price='double', ex_date='date')) }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

endings as (
    select * from {{ ref('market_endings') }}
)

select
    events.*,
    baskets.basket_number,
    endings.delisting_date,
    endings.cash_per_share,
    coalesce(case when events.event_type <> 'delisting' then endings.links_before end, 0) as links_before,
    case
        when events.event_type in ('merger', 'share_transfer') then {{ order_in_day('succession') }}
        when events.event_type = 'spin_off_listing' then {{ order_in_day('spin_off_listing') }}
        when events.event_type = 'replacement' then {{ order_in_day('refill') }}
        else {{ order_in_day('removal') }}
    end as order_in_day
from events
inner join baskets
    on
        events.index_id = baskets.index_id
        and coalesce(events.ex_date, events.effective_date) > baskets.base_date
        and events.effective_date <= baskets.maintained_until
left join endings
    on
        events.security_id = endings.security_id
        and events.event_type = endings.ending_type
        and events.effective_date between endings.delisting_date and endings.succession_date
