-- A test that input can be made to fail, once the marts are built.
select
    trade_date,
    level
from {{ ref('fct_index_levels') }}
where level >= 1000000
