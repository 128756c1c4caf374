-- The provider's own rows for each index, dated at the last close on or before their day. No index inherits them.
-- Rows with no weight and no shares name the members that a review announced.
with baskets as (
    select * from {{ ref('stg_official_baskets') }}
    where index_id in (select lineage.index_id from {{ ref('index_lineage') }} as lineage)
),

calendar as (
    select * from {{ ref('market_calendar') }}
)

select
    baskets.index_id,
    baskets.as_of_date,
    coalesce(calendar.trading_date_by, baskets.as_of_date) as close_date,
    baskets.security_id,
    baskets.weight,
    baskets.index_shares,
    coalesce(baskets.index_shares, baskets.weight) is null as is_announcement
from baskets
left join calendar on baskets.as_of_date = calendar.calendar_date
