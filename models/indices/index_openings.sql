-- The opening rows that apply to each index, dated at the last close on or before their day.
with openings as (
    {{ inherited_rows(ref('stg_opening_constituents'), ['as_of_date', 'security_id', 'weight', 'index_shares']) }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
)

select
    openings.index_id,
    openings.distance,
    openings.as_of_date,
    coalesce(calendar.trading_date_by, openings.as_of_date) as opening_date,
    openings.security_id,
    openings.weight,
    openings.index_shares
from openings
left join calendar on openings.as_of_date = calendar.calendar_date
