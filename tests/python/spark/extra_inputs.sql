-- The optional tables that the demo market lacks, so that no mart is empty. The "published" figures are made up.
create table index_variants as
from (
    values
    ('nikkei_40', 'nikkei_hdy50', 'member_count', '40'),
    ('nikkei_40', 'nikkei_hdy50', 'min_members', '36'),
    ('nikkei_40', 'nikkei_hdy50', 'weight_cap', '1/25')
) as variants (index_id, based_on, parameter, value);

create table opening_constituents as
select
    'nikkei_40' as index_id,
    date '2024-03-29' as as_of_date,
    security_id,
    row_number() over (order by security_id) as weight
from (
    select distinct security_id from memberships
    inner join prices using (security_id)
    where
        memberships.universe_id = 'nikkei225' and memberships.end_date is null
        and prices.trade_date = date '2024-03-29' and memberships.start_date < prices.trade_date
    order by security_id limit 40
) as members;

create table opening_levels as
select
    'nikkei_40' as index_id,
    'price' as return_type,
    12345.67 as level;

create table published_levels as
select
    'nikkei_hdy50' as index_id,
    trade_date,
    unnest(['price', 'total']) as return_type,
    round(median(close), 2) as level
from prices
where trade_date >= date '2025-01-01'
group by trade_date;

create table published_constituents as
select
    unnest(['nikkei_hdy50', 'tse_df100']) as index_id,
    date '2025-09-30' as as_of_date,
    security_id,
    weight / sum(weight) over () as weight
from opening_constituents;
