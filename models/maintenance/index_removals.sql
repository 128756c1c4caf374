-- What would remove a security from each index, with the day from which that is known: that of its cause, or of its
-- ending's announcement, and the eve of the removal at the latest.
with removals as (
    {{ rulebook_rows('maintenance', [
        'index_id', 'security_id', 'event_type', 'effective_date', 'cause_date', 'successor_id', 'successor_joins'
    ]) }}
)

select
    removals.*,
    endings.delisting_date,
    endings.known_date as ending_known_date,
    least(
        removals.cause_date,
        {{ known_from('endings.known_date', 'endings.delisting_date') }},
        calendar.previous_trading_date
    ) as known_date
from removals
left join {{ ref('market_calendar') }} as calendar on removals.effective_date = calendar.calendar_date
left join {{ ref('market_endings') }} as endings
    on
        removals.security_id = endings.security_id
        and removals.event_type = endings.ending_type
        and removals.effective_date between endings.delisting_date and endings.succession_date
