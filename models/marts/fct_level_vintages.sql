-- Nikkei 4(6): a correction counts from the day that it is found, so a level's first row stands as it was published.
-- It waits for the other marts, so that a build which fails among them adds nothing.
{{ config(
    materialized='incremental', incremental_strategy='append', full_refresh=false,
    on_schema_change='append_new_columns', pre_hook='{{ haito.drop_synthetic_history() }}'
) }}
{% for mart in [
    'dim_securities', 'fct_daily_constituents', 'fct_data_quality', 'fct_index_events', 'fct_index_levels',
    'fct_index_overlap', 'fct_index_performance', 'fct_index_reviews', 'fct_index_yields', 'fct_next_day_constituents',
    'fct_pro_forma_constituents', 'fct_reconciliation_constituents', 'fct_reconciliation_levels',
    'fct_reconciliation_summary', 'fct_return_contributions', 'fct_review_constituents', 'fct_review_decisions',
    'fct_review_outlook', 'fct_review_screens', 'fct_review_turnover', 'fct_sector_weights', 'fct_upcoming_actions',
    'fct_dividend_calendar', 'fct_fund_orders'
] %}
-- depends_on: {{ ref(mart) }}
{% endfor %}

select
    changes.index_id,
    changes.trade_date,
    changes.return_type,
    build.build_id,
    build.built_at,
    changes.vintage_number,
    changes.level,
    changes.vintage_number = 1 as is_first,
    changes.previous_level,
    changes.change_bp,
    build.data_source
from {{ ref('level_changes') }} as changes
cross join {{ ref('audited_build') }} as build
{% if is_incremental() %}
    where not exists (select 1 from {{ this }} as vintages where vintages.build_id = build.build_id)
{% endif %}
