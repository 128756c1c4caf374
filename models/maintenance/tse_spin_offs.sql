-- TSE II.3(3): a spun-off company joins on its listing day, with the shares that its parent's earned on the ex-date, at
-- the value that was spun off.
{{ config(materialized='ephemeral') }}

with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'tse'
),

spin_offs as (
    select * from {{ ref('market_capital_changes') }}
    where action_type = 'spin_off'
),

securities as (
    select * from {{ ref('market_securities') }}
)

select
    rules.index_id,
    spin_offs.security_id,
    'spin_off_listing' as event_type,
    spin_offs.listing_date as effective_date,
    spin_offs.related_security_id as successor_id,
    'always' as successor_joins,
    spin_offs.ratio as successor_shares,
    -spin_offs.cash_per_share / spin_offs.ratio as successor_price,
    spin_offs.ex_date
from rules
cross join spin_offs
where
    spin_offs.ratio is not null
    and spin_offs.listing_date is not null
    and spin_offs.related_security_id in (select securities.security_id from securities)
