-- The demo's corporate actions. A cash takeover and a failure both end in a plain delisting.
with actions as (
    select * from {{ ref('synthetic_actions') }}
)

select
    security_id,
    if(event in ('takeover', 'failure'), 'delisting', event) as action_type,
    ex_date,
    ratio,
    if(event = 'takeover', null, amount) as amount,
    related_security_id,
    if(related_security_id is null, null, effective_date) as effective_date,
    if(action_type = 'delisting', designation_date, known_date) as known_date
from actions
where
    (ends_listing or event in ('split', 'rights', 'spin_off', 'capital_return'))
    and if(action_type = 'delisting', designation_date, known_date) <= {{ synthetic_last_date() }}
