-- Each index's value of each parameter: its own, else its nearest ancestor's. A value that does not parse is null here.
with lineage as (
    select * from {{ ref('index_lineage') }}
),

seeded as (
    select * from {{ ref('index_parameters') }}
),

variants as (
    select * from {{ ref('stg_index_variants') }}
),

changed as (
    {{ parameter_changes() }}
),

stated as (
    select
        index_id,
        parameter,
        value,
        'rulebook' as origin
    from seeded
    union all
    select
        index_id,
        parameter,
        value,
        'variant' as origin
    from variants
    union all
    select
        index_id,
        parameter,
        value,
        'var' as origin
    from changed
),

nearest as (
    select
        lineage.index_id,
        stated.parameter,
        trim(stated.value) as value,
        stated.origin
    from lineage
    inner join stated on lineage.ancestor_id = stated.index_id
    qualify row_number() over (
        partition by lineage.index_id, stated.parameter
        order by lineage.distance asc, stated.origin = 'var' desc, stated.origin asc
    ) = 1
)

select
    index_id,
    parameter,
    value,
    origin,
    {{ parameter_number('value') }} as number_value,
    {{ parameter_flag('value') }} as flag_value,
    try_cast(value as date) as date_value
from nearest
