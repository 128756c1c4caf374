-- The trading day on which a security leaves a parent index. A spell that runs straight into another is no exit.
with memberships as (
    select * from {{ ref('stg_memberships') }}
)

select distinct
    universe_id,
    security_id,
    {{ trading_day_from('memberships.end_date') }} as exit_date
from memberships
where
    end_date is not null
    and not exists (
        select 1
        from memberships as other
        where
            other.universe_id = memberships.universe_id
            and other.security_id = memberships.security_id
            and {{ within('memberships.end_date', 'other.start_date', 'other.end_date') }}
    )
