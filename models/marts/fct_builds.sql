-- The last model of a build, so its row says that every mart is of that build. `record_failure` adds the others.
-- depends_on: {{ ref('fct_level_vintages') }}
{{ config(
    materialized='incremental', incremental_strategy='append', full_refresh=false, on_schema_change='append_new_columns'
) }}

with restated as (
    select {{ joined_text(collect_in_order('message', 'message'), ' ') }} as messages
    from {{ ref('history_findings') }}
)

select
    audit.build_id,
    audit.built_at,
    'published' as status,
    audit.last_date,
    coalesce(nullif(restated.messages, ''), 'No published level changed.') as message,
    '{{ invocation_id }}' as invocation_id,
    audit.data_source
from {{ ref('audited_build') }} as audit
cross join restated
{% if is_incremental() %}
    where not exists (select 1 from {{ this }} as builds where builds.build_id = audit.build_id)
{% endif %}
