-- How closely each published series is matched, and where it first is not.
with gaps as (
    select * from {{ ref('fct_reconciliation_levels') }}
),

published as (
    select * from {{ ref('stg_published_levels') }}
),

runs as (
    select * from {{ ref('index_runs') }}
    where is_built
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

series as (
    select
        published.index_id,
        published.return_type,
        count(*) as published_count
    from published
    inner join runs on published.index_id = runs.index_id
    inner join horizon on published.trade_date <= horizon.end_date
    group by published.index_id, published.return_type
),

-- A gap over several trading days is scaled to one. One over a holiday has none, and is left out.
{% set daily_gap = 'return_gap_bp / sqrt(nullif(trading_days, 0))' %}
measures as (
    select
        index_id,
        return_type,
        count(*) as compared_count,
        min(trade_date) as first_date,
        max(trade_date) as last_date,
        {{ yearly_deviation(daily_gap) }} as tracking_error_bp,
        max(abs(return_gap_bp)) as largest_gap_bp,
        max_by(cumulative_gap_bp, trade_date) as cumulative_gap_bp,
        max(tolerance_bp) as tolerance_bp,
        count(case when is_break then 1 end) as break_count,
        min(case when is_break then trade_date end) as first_break_date,
        min_by(return_gap_bp, case when is_break then trade_date end) as first_break_gap_bp,
        -- The empty text keeps DuckDB from passing over a first break that has no events.
        nullif(min_by(coalesce(break_events, ''), case when is_break then trade_date end), '') as first_break_events
    from gaps
    group by index_id, return_type
)

select
    index_id,
    return_type,
    series.published_count,
    coalesce(measures.compared_count, 0) as compared_count,
    measures.first_date,
    measures.last_date,
    measures.tracking_error_bp,
    measures.largest_gap_bp,
    measures.cumulative_gap_bp,
    measures.tolerance_bp,
    coalesce(measures.break_count, 0) as break_count,
    measures.first_break_date,
    measures.first_break_gap_bp,
    measures.first_break_events,
    horizon.data_source
from series
left join measures using (index_id, return_type)
cross join horizon
