-- One row per split. The column names are unlike any other table's, so that a macro's arguments never bind to them.
select
    security_id as split_security_id,
    ex_date as split_date,
    any_value(ratio) as split_ratio,
    bool_or(is_known_to_yahoo) as is_known_to_yahoo
from capital_changes
where action_type = 'split' and ratio > 0
group by all
