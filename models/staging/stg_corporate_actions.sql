select
    {{ security_code('security_id') }} as security_id,
    cast(action_type as string) as action_type,
    cast(ex_date as date) as ex_date,
    cast(ratio as double) as ratio,
    cast(amount as double) as amount,
    {{ security_code('related_security_id') }} as related_security_id,
    cast(effective_date as date) as effective_date,
    cast(known_date as date) as known_date
from {{ input_table('corporate_actions') }}
-- The next day's basket must not see an action that had been neither announced nor made by `haito_as_of`.
where not coalesce(cast(known_date as date) > {{ as_of_date() }} and cast(ex_date as date) > {{ as_of_date() }}, false)
