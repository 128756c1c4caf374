-- Each index to build, with the indices it is based on. The four rulebooks' indices and the user's variants are built
-- unless `haito_indices` names some; the siblings in the catalogue are built only when it names them. A
-- selector leaves out the indices of other rulebooks.
-- depends_on: {{ ref('input_findings') }}
with recursive catalogue as (
    select * from {{ ref('index_catalogue') }}
),

variants as (
    select * from {{ ref('stg_index_variants') }}
),

defined as (
    select
        index_id,
        based_on,
        true as is_catalogued
    from catalogue
    union all
    select
        index_id,
        min(based_on) as based_on,
        false as is_catalogued
    from variants
    where index_id not in (select catalogue.index_id from catalogue)
    group by index_id
),

-- No line of ancestors is longer than the list, unless it is a cycle, which is an error in the input.
indices as (
    select
        defined.*,
        count(*) over () as index_count
    from defined
),

-- A user's variant also takes its parent's overrides and opening rows. A sibling is an index of its own, and does not.
lineage as (
    select
        index_id,
        index_id as ancestor_id,
        based_on,
        is_catalogued,
        0 as distance,
        true as inherits_inputs
    from indices
    {% if named_indices() %}
        where index_id in ({{ text_literals(named_indices()) }})
    {% else %}
        where based_on is null or not is_catalogued
    {% endif %}
    union all
    select
        lineage.index_id,
        indices.index_id as ancestor_id,
        indices.based_on,
        indices.is_catalogued,
        lineage.distance + 1 as distance,
        lineage.inherits_inputs and not lineage.is_catalogued as inherits_inputs
    from lineage
    inner join indices on lineage.based_on = indices.index_id
    where lineage.distance < indices.index_count
)

select
    index_id,
    ancestor_id,
    distance,
    inherits_inputs
from lineage
where index_id in (
    select ancestors.index_id
    from lineage as ancestors
    inner join catalogue on ancestors.ancestor_id = catalogue.index_id
    where catalogue.rulebook in ({{ text_literals(rulebooks_in_use()) }})
)
