-- The optional tables that the demo market lacks, so that no mart is empty. The "published" figures are made up.
create table index_variants as
from (
    values
    ('nikkei_40', 'nikkei_hdy50', 'member_count', '40'),
    ('nikkei_40', 'nikkei_hdy50', 'min_members', '36'),
    ('nikkei_40', 'nikkei_hdy50', 'weight_cap', '1/25')
) as variants (index_id, based_on, parameter, value);

-- Each day's first 40 lasting members of the Nikkei 225 that traded, with a weight and index shares.
create view first_40 as
select
    prices.trade_date as as_of_date,
    security_id,
    coalesce(prices.special_quote, prices.close) as price,
    row_number() over (partition by prices.trade_date order by security_id) as weight,
    weight * 1001 as index_shares
from memberships
inner join prices using (security_id)
where
    memberships.universe_id = 'nikkei225' and memberships.end_date is null
    and memberships.start_date < prices.trade_date
    and prices.exchange is null and prices.close is not null
qualify weight <= 40;

create table opening_constituents as
select
    'nikkei_40' as index_id,
    * exclude (price)
from first_40
where as_of_date = date '2024-03-29';

create table opening_levels as
select
    'nikkei_40' as index_id,
    'price' as return_type,
    12345.67 as level,
    round(sum(price * index_shares) / 12345.67, 4) as divisor
from first_40
where as_of_date = date '2024-03-29';

create table official_baskets as
select
    given.index_id,
    as_of_date,
    first_40.security_id,
    case when given.kind = 'weights' then first_40.weight end as weight,
    case when given.kind = 'shares' then first_40.index_shares end as index_shares
from (
    values
    ('nikkei_40', date '2024-10-31', 'weights'), -- between reviews
    ('nikkei_40', date '2025-06-27', 'shares'), -- in place of a review
    ('nomura_hd70_tdw', date '2026-01-30', 'shares'), -- while a review is pending
    ('bloomberg_jxfd50', date '2025-09-30', 'names'), -- announced members
    ('tse_df100', date '2025-04-30', 'weights') -- between March's dividends and their true-ups
) as given (index_id, as_of_date, kind)
inner join first_40 using (as_of_date);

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
