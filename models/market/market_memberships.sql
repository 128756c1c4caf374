-- Each spell in a parent index. It ends with its listing at the latest or, after a share transfer, when the new company
-- lists. `exit_date` is the trading day on which a security leaves while it is still listed, unless another spell
-- runs on.
with memberships as (
    select * from {{ ref('stg_memberships') }}
),

endings as (
    select
        security_id,
        delisting_date,
        case when ending_type = 'share_transfer' then succession_date else delisting_date end as closing_date
    from {{ ref('market_endings') }}
),

spells as (
    select
        memberships.*,
        min(endings.delisting_date) as delisting_date,
        min(endings.closing_date) as closing_date
    from memberships
    left join endings
        on memberships.security_id = endings.security_id and memberships.start_date <= endings.delisting_date
    group by memberships.universe_id, memberships.security_id, memberships.start_date, memberships.end_date
),

closed as (
    select
        universe_id,
        security_id,
        start_date,
        least(end_date, closing_date) as end_date,
        delisting_date,
        {{ trading_day_from('spells.end_date') }} as stated_exit_date
    from spells
)

select
    closed.universe_id,
    closed.security_id,
    closed.start_date,
    closed.end_date,
    case
        when count(other.start_date) = 0 and coalesce(closed.stated_exit_date < closed.delisting_date, true)
            then closed.stated_exit_date
    end as exit_date
from closed
left join closed as other
    on
        closed.universe_id = other.universe_id
        and closed.security_id = other.security_id
        and {{ within('closed.end_date', 'other.start_date', 'other.end_date') }}
group by
    closed.universe_id, closed.security_id, closed.start_date, closed.end_date, closed.delisting_date,
    closed.stated_exit_date
