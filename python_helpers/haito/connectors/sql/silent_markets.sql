-- What a list of issues does not speak of. One that gives no size class in a market that holds TOPIX members says
-- nothing of their membership. One that lacks a market, and every issue last listed in it, says nothing of delistings.
with markets as (
    select
        list_date,
        market,
        count(*) as issue_count,
        count(size_class) > 0 as has_size_column,
        count(*) filter (size_class <> '-') > 0 as has_classes
    from listings
    group by all
),

lists as (
    select
        list_date,
        bool_or(has_classes) as has_classes
    from markets
    group by all
),

unclassed as (
    select
        markets.list_date,
        markets.market
    from markets
    inner join lists using (list_date)
    qualify
        markets.has_size_column
        and not markets.has_classes
        and (
            not lists.has_classes
            or markets.market in ('first', 'prime', 'standard')
            or markets.market = 'growth'
            and bool_or(markets.has_classes) over (partition by markets.market order by markets.list_date)
        )
),

absent as (
    select
        every_pair.list_date,
        every_pair.market,
        markets.list_date as last_list_date
    from (
        select
            lists.list_date,
            known.market
        from lists
        cross join (select distinct markets.market from markets) as known
    ) as every_pair
    asof inner join markets on every_pair.market = markets.market and every_pair.list_date >= markets.list_date
    where markets.list_date < every_pair.list_date and markets.issue_count > 1
),

-- When markets are redrawn, the old one's issues are still there.
redrawn as (
    select distinct
        absent.list_date,
        absent.market
    from absent
    inner join listings as earlier on absent.last_list_date = earlier.list_date and absent.market = earlier.market
    inner join listings as later on absent.list_date = later.list_date and earlier.security_id = later.security_id
)

select
    *,
    'size classes' as lacks
from unclassed
union all
select
    absent.list_date,
    absent.market,
    'issues' as lacks
from absent
anti join redrawn using (list_date, market)
