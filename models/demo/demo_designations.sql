-- The demo's designations. A takeover or a failure has two: its own, then 20 trading days as a security to be delisted.
-- One takeover lacks the second, so that Nomura and the TSE also meet a plain delisting.
-- The spell of a company that later relists is left open, as a vendor would leave it.
with actions as (
    select * from {{ ref('synthetic_actions') }}
),

undesignated as (
    select * from {{ ref('synthetic_companies') }}
    where role = 'consolidator'
),

spells as (
    select
        security_id,
        case event
            when 'takeover' then 'tender_offer'
            when 'failure' then 'supervision'
            when 'merger' then 'pending_reorganisation'
            when 'share_transfer' then 'pending_reorganisation'
            when 'special_alert' then 'special_alert'
            when 'nagoya_exit' then 'to_be_delisted'
        end as designation,
        known_date as start_date,
        if(event in ('takeover', 'failure'), designation_date, ex_date) as end_date,
        if(event = 'nagoya_exit', 'nagoya', null) as exchange
    from actions
    union all by name
    select
        security_id,
        'to_be_delisted' as designation,
        actions.designation_date as start_date,
        if(actions.event = 'relisting', null, actions.ex_date) as end_date
    from actions
    anti join undesignated using (security_id)
    where actions.event in ('takeover', 'failure', 'relisting')
    union all by name
    select
        security_id,
        'topix_phase_out' as designation,
        known_date - 9 as start_date,
        known_date as end_date
    from actions
    where event = 'topix_exit'
)

select * replace ({{ synthetic_if_past('end_date') }} as end_date)
from spells
where designation is not null and start_date <= {{ synthetic_last_date() }}
