-- The last model of a build, so its row says that every mart is of that build. `record_failure` adds the others.
-- depends_on: {{ ref('fct_level_vintages') }}
{{ config(
    materialized='incremental', incremental_strategy='append', full_refresh=false, on_schema_change='append_new_columns'
) }}

-- A retry publishes after the failure that it follows, though its audit came before.
with finished as (
    select {{ build_stamp() }}
),

restated as (
    select {{ joined_text(collect_in_order('message', 'message'), ' ') }} as messages
    from {{ ref('history_findings') }}
)

select
    build.build_id,
    finished.built_at,
    'published' as status,
    build.last_date,
    coalesce(nullif(restated.messages, ''), 'No published level changed.') as message,
    '{{ invocation_id }}' as invocation_id,
    build.data_source
from {{ ref('audited_build') }} as build
cross join finished
cross join restated
{% if is_incremental() %}
    where not exists (select 1 from {{ this }} as earlier where earlier.build_id = build.build_id)
{% endif %}
