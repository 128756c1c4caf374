-- Each basket's events, now that it is known who replaces a member.
{{ config(materialized='ephemeral') }}

with events as (
    select * from {{ ref('basket_events') }}
),

replacements as (
    select * from {{ ref('membership_seats') }}
    where reason = 'replacement'
)

select
    events.*,
    coalesce(events.successor_id, replacements.security_id) as receiver_id
from events
left join replacements
    on
        events.event_type = 'replacement'
        and events.index_id = replacements.index_id
        and events.basket_number = replacements.basket_number
        and events.effective_date = replacements.effective_date
        and events.security_id = replacements.replaced_id
