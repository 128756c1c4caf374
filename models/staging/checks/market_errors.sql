-- Prices, spells, dividends and forecasts that cannot be true.
{{ config(materialized='ephemeral') }}

with blocks as (
    select * from {{ ref('price_blocks') }}
),

holidays as (
    select * from {{ ref('market_holidays') }}
),

memberships as (
    select * from {{ ref('stg_memberships') }}
),

designations as (
    select * from {{ ref('stg_designations') }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
),

forecasts as (
    select * from {{ ref('stg_dividend_forecasts') }}
),

calendar_years as (
    select
        year(min(holiday_date)) as first_year,
        year(max(holiday_date)) as last_year
    from holidays
),

outside_calendar as (
    select
        calendar_years.*,
        blocks.security_id,
        case
            when year(blocks.first_row_date) < calendar_years.first_year then blocks.first_row_date
            when year(blocks.last_row_date) > calendar_years.last_year then blocks.last_row_date
        end as trade_date
    from blocks
    cross join calendar_years
)

select
    {{ finding(
        'error', 'no_prices', 'prices',
        "prices has {case when count(*) = 0 then 'no rows' else 'no price up to the as-of date' end}. Load the closes."
    ) }}
from blocks
having coalesce(sum(price_count), 0) = 0

union all
select
    {{ finding('error', 'no_securities', 'securities', 'securities has no rows. Load a row for each security.') }}
from {{ ref('stg_securities') }}
having count(*) = 0

union all
select
    {{ finding(
        'error', 'outside_calendar', 'prices',
        'Prices fall outside the calendar for {count of securities: count(distinct security_id)}, such as
        {min_by(security_id, trade_date)} on {min(trade_date)}. Keep only the years {first_year} to {last_year}.',
        security_id=only_value('security_id'), day='min(trade_date)'
    ) }}
from outside_calendar
where trade_date is not null
group by first_year, last_year

{% for table in ['memberships', 'designations'] %}
    union all
    select
        {{ row_error(
            'ends_before_start', table,
            'end_date {end_date} is before the start. Give the first day out, or leave it empty while the spell lasts.'
        ) }}
    from {{ table }}
    where end_date < start_date
{% endfor %}

union all
select {{ row_error('missing_value', 'dividends', 'it has no amount. Give forecast_dps, actual_dps or both.') }}
from dividends
where forecast_dps is null and actual_dps is null

union all
select
    {{ row_error(
        'missing_value', 'dividend_forecasts', 'dps is empty. Fill it in or, if it was withdrawn, set is_withdrawn.'
    ) }}
from forecasts
where dps is null and not is_withdrawn

union all
select
    {{ row_error(
        'withdrawn_with_amount', 'dividend_forecasts',
        'it is withdrawn, but has a dps of {number: dps}. Leave dps empty, or is_withdrawn.'
    ) }}
from forecasts
where dps is not null and is_withdrawn
