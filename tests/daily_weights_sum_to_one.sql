-- Each day's members make up the market value that the level is of.
select
    index_id,
    trade_date,
    sum(weight) as total
from {{ ref('fct_daily_constituents') }}
group by index_id, trade_date
having abs(sum(weight) - 1) > 1e-9
