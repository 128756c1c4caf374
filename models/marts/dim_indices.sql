with runs as (
    select * from {{ ref('index_runs') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

catalogue as (
    select * from {{ ref('index_catalogue') }}
),

parents as (
    select * from {{ ref('index_lineage') }}
    where distance = 1
),

build as (
    select * from {{ ref('audited_build') }}
),

starting_levels as (
    select
        index_id,
        bool_and(is_given) as is_given
    from {{ ref('index_starting_levels') }}
    group by index_id
),

approximated as (
    select distinct index_id from {{ ref('index_approximations') }}
),

changes as (
    select
        index_id,
        {{ joined_text(collect_in_order("parameter || '=' || value", 'parameter'), ', ') }} as changed_parameters
    from {{ ref('index_settings') }}
    where origin <> 'rulebook'
    group by index_id
)

select
    index_id,
    coalesce(catalogue.index_name, index_id) as index_name,
    rules.rulebook,
    parents.ancestor_id as based_on,
    changes.changed_parameters,
    case when runs.is_built then 'built' else 'skipped' end as status,
    runs.skip_reason as status_message,
    case when runs.is_built then runs.start_kind end as start_kind,
    case when runs.is_built then runs.start_date end as start_date,
    case when runs.is_built then build.last_date end as last_date,
    runs.is_built and runs.starts_off_inception and not starting_levels.is_given as is_rebased,
    approximated.index_id is not null as is_approximated,
    build.data_source,
    build.build_id
from runs
inner join rules using (index_id)
inner join starting_levels using (index_id)
left join catalogue using (index_id)
left join parents using (index_id)
left join changes using (index_id)
left join approximated using (index_id)
cross join build
