-- One row: the days that the build covers, and whether its data is synthetic. `end_date` may be a closed day;
-- `last_date` is the last trading day, and `next_date` the one after it.
with listings as (
    select * from {{ ref('market_listings') }}
),

securities as (
    select * from {{ ref('stg_securities') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

span as (
    select
        min(first_date) as first_date,
        least(max(last_date), {{ as_of_date() }}) as end_date
    from listings
),

origin as (
    select case when bool_or(is_synthetic) then 'synthetic' else 'user' end as data_source from securities
)

select
    span.first_date,
    span.end_date,
    calendar.trading_date_by as last_date,
    coalesce(calendar.next_trading_date, calendar.trading_date_by) as next_date,
    origin.data_source
from span
cross join origin
left join calendar on span.end_date = calendar.calendar_date
