-- Each index's view of its snapshots, with the override or announcement that applies to each security.
{{ config(materialized='view') }}

with dates as (
    select * from {{ ref('review_dates') }}
),

snapshots as (
    select * from {{ ref('review_snapshots') }}
),

overrides as (
    select * from {{ ref('index_overrides') }}
),

announced as (
    select * from {{ ref('basket_given_members') }}
    where is_announcement
)

select
    dates.index_id,
    dates.rulebook,
    dates.base_date,
    dates.cutoff_date,
    dates.is_month_end,
    dates.basket_number,
    snapshots.*,
    (coalesce(overrides.action = 'include', false) or announced.security_id is not null)
    and snapshots.price is not null as is_forced_in,
    coalesce(overrides.action = 'exclude', false) as is_forced_out
from dates
inner join snapshots on dates.snapshot_id = snapshots.snapshot_id
left join overrides
    on
        dates.index_id = overrides.index_id
        and dates.cutoff_date = overrides.base_date
        and snapshots.security_id = overrides.security_id
left join announced
    on
        dates.index_id = announced.index_id
        and dates.basket_number = announced.basket_number
        and snapshots.security_id = announced.security_id
-- A review may share its snapshot with a month-end, which also watches the members of baskets yet to be given.
where dates.is_month_end or snapshots.is_only_watched is not true
