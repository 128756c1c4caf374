-- Splits, rights issues and delistings that the user's own files lack.
select
    security_id,
    action_type,
    ex_date,
    ratio,
    amount
from capital_changes
where source <> 'own'
union all
select
    security_id,
    'delisting' as action_type,
    ex_date,
    null as ratio,
    null as amount
from delistings
