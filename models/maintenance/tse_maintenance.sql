-- TSE II.3(2) to (4): what would remove a member between reviews, and who would join through it.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'tse'
),

endings as (
    select * from {{ ref('market_endings') }}
),

memberships as (
    select * from {{ ref('market_memberships') }}
    where universe_id in ('topix', 'topix1000', 'tse_reit')
),

parents as (
    select * from memberships
    where universe_id in ('topix', 'tse_reit')
),

designations as (
    select * from {{ ref('market_designations') }}
    where designation in ('to_be_delisted', 'special_alert') and coalesce(exchange, 'tokyo') = 'tokyo'
),

securities as (
    select * from {{ ref('market_securities') }}
),

-- An acquirer would join on the delisting day, and a new company on its listing day.
successions as (
    select
        endings.*,
        case when ending_type = 'share_transfer' then succession_date else delisting_date end as joining_date
    from endings
),

listing_ends as (
    select
        successions.*,
        exists (
            select 1
            from memberships
            where
                memberships.security_id = successions.successor_id
                and memberships.start_date <= successions.joining_date
                and coalesce(
                    memberships.end_date > successions.joining_date
                    -- An acquirer that is itself delisted that day passes the seat on.
                    or memberships.end_date = successions.joining_date and memberships.exit_date is null,
                    true
                )
        )
        or successions.ending_type = 'share_transfer' and exists (
            select 1
            from securities
            where securities.security_id = successions.successor_id and securities.security_type = 'reit'
        ) as is_succeeded
    from successions
),

removals as (
    {{ parent_removals('rules', 'parents') }}
    union all
    select
        rules.index_id,
        designations.security_id,
        'designation' as event_type,
        removal.calendar_date as effective_date,
        designations.start_date as cause_date
    from rules
    cross join designations
    {{ join_trading_day('removal', 'designations.start_date', 'rules.designation_lag_days', is_event=true) }}
    union all
    {{ override_removals('rules') }}
)

select
    rules.index_id,
    listing_ends.security_id,
    listing_ends.ending_type as event_type,
    case when listing_ends.is_succeeded then listing_ends.joining_date else listing_ends.delisting_date end
        as effective_date,
    null as cause_date,
    listing_ends.delisting_date as barred_from,
    case when listing_ends.is_succeeded then listing_ends.successor_id end as successor_id,
    case when listing_ends.ending_type = 'merger' then 'unless_member' else 'always' end as successor_joins,
    listing_ends.ratio as successor_shares
from rules
cross join listing_ends
union all
{{ without_successor('removals') }}
