-- The demo's corporate actions. A cash takeover, a failure and a relisting each have a plain delisting.
with actions as (
    select * from {{ ref('synthetic_actions') }}
)

select
    security_id,
    case
        when event in ('takeover', 'failure', 'relisting') then 'delisting'
        when event = 'warrants' then 'rights'
        else event
    end as action_type,
    ex_date,
    ratio,
    if(event = 'takeover', null, amount) as amount,
    related_security_id,
    if(related_security_id is null, null, effective_date) as effective_date,
    if(action_type = 'delisting', designation_date, known_date) as known_date
from actions
where
    action_type in ('split', 'rights', 'spin_off', 'capital_return', 'merger', 'share_transfer', 'delisting')
    and if(action_type = 'delisting', designation_date, known_date) <= {{ synthetic_last_date() }}
