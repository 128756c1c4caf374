-- Average daily traded value over each snapshot's window. A day with no trade counts as zero; days before a security's
-- first price, or before it was listed again, do not count. A holding company continues its predecessors' trading.
with companies as (
    select * from {{ ref('market_companies') }}
),

series as (
    select * from {{ ref('market_price_series') }}
),

latest as (
    select distinct
        snapshot_id,
        price_source,
        liquidity_start_date,
        base_date
    from {{ ref('review_dates') }}
    where is_latest
),

-- The outlook also sizes the sale of a member that is no longer in view.
securities as (
    select
        snapshot_id,
        security_id,
        price_source,
        liquidity_start_date,
        base_date
    from {{ ref('review_securities') }}
    where snapshot_id not in (select latest.snapshot_id from latest)
    union all
    select distinct
        latest.snapshot_id,
        companies.security_id,
        latest.price_source,
        latest.liquidity_start_date,
        latest.base_date
    from latest
    cross join companies
),

stretches as (
    select * from {{ ref('review_price_stretches') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

-- Read in place: DuckDB would copy an import that is used twice.
starts as (
    select distinct stretch_start from {{ ref('review_price_stretches') }}
),

windows as (
    select
        dates.snapshot_id,
        {{ collect_in_order('starts.stretch_start', 'starts.stretch_start') }} as stretch_starts
    from (
        select distinct
            snapshot_id,
            liquidity_start_date,
            base_date
        from {{ ref('review_dates') }}
    ) as dates
    inner join starts on starts.stretch_start between dates.liquidity_start_date and dates.base_date
    group by dates.snapshot_id
),

sources as (
    select
        securities.snapshot_id,
        securities.security_id,
        securities.base_date,
        series.series_id,
        companies.listed_from,
        companies.listed_until,
        min(greatest(securities.liquidity_start_date, series.first_date, companies.listed_from))
            over (partition by securities.snapshot_id, securities.security_id) as first_date
    from securities
    inner join companies
        on
            securities.security_id = companies.security_id
            and {{ within('securities.base_date', 'companies.start_date', 'companies.end_date') }}
    inner join series on securities.price_source = series.price_source and companies.source_id = series.security_id
    where series.first_date <= securities.base_date
),

wanted as (
    select
        sources.snapshot_id,
        sources.security_id,
        sources.series_id,
        sources.listed_from,
        sources.listed_until,
        last_day.day_number - first_day.day_number + case when first_day.is_trading_day then 1 else 0 end
            as trading_days,
        {{ one_row_each('windows.stretch_starts') }} as stretch_start
    from sources
    inner join windows on sources.snapshot_id = windows.snapshot_id
    inner join calendar as first_day on sources.first_date = first_day.calendar_date
    inner join calendar as last_day on sources.base_date = last_day.calendar_date
)

-- The case is inside the sum, or DuckDB would first add up every stretch, wanted or not.
select
    wanted.snapshot_id,
    wanted.security_id,
    sum(case
        when {{ within('stretch_start', 'wanted.listed_from', 'wanted.listed_until') }} then stretches.traded_value
    end) / wanted.trading_days as average_traded_value
from wanted
inner join stretches using (series_id, stretch_start)
group by wanted.snapshot_id, wanted.security_id, wanted.trading_days
