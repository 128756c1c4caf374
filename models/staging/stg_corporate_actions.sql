select
    security_id,
    action_type,
    ex_date,
    ratio,
    amount,
    related_security_id,
    effective_date,
    known_date
from {{ input_table('corporate_actions') }}
-- The next day's basket must not see an action that had been neither announced nor made by `haito_as_of`.
where not coalesce(known_date > {{ as_of_date() }} and ex_date > {{ as_of_date() }}, false)
