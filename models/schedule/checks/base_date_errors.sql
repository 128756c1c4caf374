-- Overrides, portfolio weights and announced members whose base date is no review's.
{{ config(materialized='ephemeral') }}

with runs as (
    select * from {{ ref('index_runs') }}
    where is_built
),

schedule as (
    select * from {{ ref('review_schedule') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

overrides as (
    select * from {{ ref('stg_overrides') }}
),

portfolio_weights as (
    select * from {{ ref('stg_portfolio_weights') }}
),

-- An index's own rows only: a variant with other review dates may inherit rows that fit none of them.
review_rows as (
    select
        'overrides' as table_name,
        index_id,
        overrides.security_id,
        overrides.base_date
    from overrides
    inner join rules using (index_id)
    left join calendar on overrides.base_date = calendar.calendar_date
    -- Where month-ends are ranked, an exclusion may be dated at one.
    where
        overrides.action = 'include'
        or overrides.action = 'exclude'
        and not (rules.ranks_month_ends and overrides.base_date is not distinct from calendar.month_end_date)
    union
    select
        'official_baskets' as table_name,
        index_id,
        min(security_id) as security_id,
        close_date as base_date
    from {{ ref('index_official_baskets') }}
    where is_announcement
    group by index_id, close_date
    union
    select
        'portfolio_weights' as table_name,
        index_id,
        null as security_id,
        base_date
    from portfolio_weights
),

-- A row for a day that the data has not passed is checked once it has.
rows_off_review as (
    select
        review_rows.*,
        schedule.base_date as nearest_base_date
    from review_rows
    inner join runs on review_rows.index_id = runs.index_id
    inner join schedule on review_rows.index_id = schedule.index_id
    cross join horizon
    where
        review_rows.base_date >= least(runs.start_date, runs.first_base_date)
        and (review_rows.base_date < horizon.last_date or review_rows.table_name = 'official_baskets')
    qualify row_number() over (
        partition by review_rows.table_name, review_rows.index_id, review_rows.security_id, review_rows.base_date
        order by abs({{ days_between('review_rows.base_date', 'schedule.base_date') }}), schedule.base_date
    ) = 1
)

select
    {{ finding(
        'error', 'no_such_review', '{table_name}',
        "{coalesce('The row of ' || security_id || ' has', 'Rows have')} the base_date {base_date}, on which {index_id}
        has no review. Use a review's base date: the nearest is {nearest_base_date}.{case
            when table_name = 'official_baskets' then ' On any other day, give weights or index_shares.' else '' end}",
        index_id='index_id', security_id='security_id', day='base_date'
    ) }}
from rows_off_review
where base_date <> nearest_base_date
