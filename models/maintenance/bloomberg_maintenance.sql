-- Bloomberg 4: only a delisting removes a member between reviews, and nothing replaces it. An acquirer that is
-- already a member gains the target's shares.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'bloomberg'
),

endings as (
    select * from {{ ref('market_endings') }}
),

removals as (
    {{ override_removals('rules') }}
)

select
    rules.index_id,
    endings.security_id,
    endings.ending_type as event_type,
    endings.delisting_date as effective_date,
    null as cause_date,
    endings.delisting_date as barred_from,
    case when endings.ending_type = 'merger' then endings.successor_id end as successor_id,
    'if_member' as successor_joins,
    endings.ratio as successor_shares
from rules
cross join endings
union all
{{ without_successor('removals') }}
