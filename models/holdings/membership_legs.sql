-- A leg for each security that would leave a basket, and one for its successor. The two share a `link`.
-- A spun-off child's shares come from its parent's on the ex-date, where a `note` records them.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
),

exits as (
    select
        exits.*,
        row_number() over (
            partition by index_id, basket_number
            order by
                exits.effective_date, exits.order_in_day, exits.links_before, security_id, exits.event_type,
                exits.receiver_id nulls last
        ) as link
    from {{ ref('basket_exits') }} as exits
    inner join securities using (index_id, basket_number, security_id)
)

select
    index_id,
    basket_number,
    security_id,
    receiver_id as related_security_id,
    coalesce(ex_date, effective_date) as effective_date,
    order_in_day,
    event_type,
    case when ex_date is null then 'leave' else 'note' end as operation,
    link,
    null as successor_joins,
    null as successor_shares,
    null as successor_price,
    null as takes_over_price,
    null as cash_per_share
from exits
union all
select
    index_id,
    basket_number,
    receiver_id as security_id,
    exits.security_id as related_security_id,
    effective_date,
    order_in_day,
    event_type,
    'receive' as operation,
    link,
    successor_joins,
    -- A merger's ratio is in the acquirer's shares of the delisting day. Legs work in those of the previous close.
    case
        when event_type = 'merger'
            then
                successor_shares
                * {{ split_factor('exits.receiver_id', 'exits.delisting_date', add_days('exits.effective_date', -1)) }}
        else successor_shares
    end as successor_shares,
    successor_price,
    event_type = 'share_transfer' as takes_over_price,
    cash_per_share
from exits
where receiver_id is not null
