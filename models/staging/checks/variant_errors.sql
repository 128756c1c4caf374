-- Variants and parameter changes that name no index or parameter, or that give an impossible value.
{{ config(materialized='ephemeral') }}

with recursive variants as (
    select * from {{ ref('stg_index_variants') }}
),

catalogue as (
    select * from {{ ref('index_catalogue') }}
),

seeded as (
    select * from {{ ref('index_parameters') }}
),

definitions as (
    select * from {{ ref('parameter_definitions') }}
),

changed as (
    {{ parameter_changes() }}
),

parents as (
    select
        index_id,
        min(based_on) as based_on,
        max(based_on) as other_based_on,
        count(*) over () as variant_count,
        index_id in (select catalogue.index_id from catalogue) as is_catalogued
    from variants
    group by index_id
),

ancestry as (
    select
        index_id,
        based_on,
        index_id as lowest_id,
        index_id as path,
        1 as links
    from parents
    where not is_catalogued
    union all
    select
        ancestry.index_id,
        parents.based_on,
        least(ancestry.lowest_id, parents.index_id) as lowest_id,
        ancestry.path || ' on ' || parents.index_id as path,
        ancestry.links + 1 as links
    from ancestry
    inner join parents on ancestry.based_on = parents.index_id
    where not parents.is_catalogued and parents.index_id <> ancestry.index_id and ancestry.links < parents.variant_count
),

rulebooks as (
    select
        index_id,
        rulebook
    from catalogue
    union all
    select
        ancestry.index_id,
        catalogue.rulebook
    from ancestry
    inner join catalogue on ancestry.based_on = catalogue.index_id
),

rulebook_parameters as (
    select distinct
        catalogue.rulebook,
        seeded.parameter
    from seeded
    inner join catalogue on seeded.index_id = catalogue.index_id
),

stated as (
    select
        'index_variants' as table_name,
        index_id,
        parameter,
        trim(value) as value
    from variants
    where parameter <> '' and value <> ''
    union all
    select
        'haito_parameters' as table_name,
        index_id,
        parameter,
        trim(value) as value
    from changed
),

settings as (
    select
        stated.*,
        rulebooks.rulebook,
        definitions.kind,
        definitions.minimum,
        definitions.maximum,
        rulebook_parameters.parameter is not null as is_of_rulebook,
        {{ parameter_number('stated.value') }} as number_value
    from stated
    left join rulebooks on stated.index_id = rulebooks.index_id
    left join definitions on stated.parameter = definitions.parameter
    left join rulebook_parameters
        on rulebooks.rulebook = rulebook_parameters.rulebook and stated.parameter = rulebook_parameters.parameter
),

judged as (
    select
        *,
        case kind
            when 'integer' then number_value between minimum and maximum and number_value = floor(number_value)
            when 'number' then number_value between minimum and maximum
            when 'flag' then {{ parameter_flag('value') }} is not null
            when 'date' then value like '____-__-__' and try_cast(value as date) is not null
            else value <> ''
        end as is_possible,
        case kind
            when 'integer'
                then {{ sentence('a whole number from {cast(minimum as bigint)} to {cast(maximum as bigint)}') }}
            when 'number' then {{ sentence('a number from {minimum} to {cast(maximum as bigint)}') }}
            when 'flag' then 'true or false'
            when 'date' then 'a date such as 2025-05-30'
            else 'some text'
        end as expected
    from settings
)

select
    {{ finding(
        'error', 'variant_id_taken', 'index_variants',
        '{index_id} is an index that ships with haito. Give the variant a new index_id, or change the index itself with
        haito_parameters.',
        index_id='index_id'
    ) }}
from parents
where is_catalogued

union all
select
    {{ finding(
        'error', 'impossible_parent', 'index_variants',
        '{index_id} is based on both {based_on} and {other_based_on}. Give all its rows the same based_on.',
        index_id='index_id'
    ) }}
from parents
where based_on <> other_based_on

union all
select
    {{ finding(
        'error', 'impossible_parent', 'index_variants',
        '{index_id} is based on {based_on}, which is no index. Name one from index_catalogue, or another variant.',
        index_id='index_id'
    ) }}
from parents
where
    not exists (
        select 1 from catalogue
        where catalogue.index_id = parents.based_on
    )
    and not exists (
        select 1 from variants
        where variants.index_id = parents.based_on
    )
    and based_on <> ''

union all
select
    {{ finding(
        'error', 'impossible_parent', 'index_variants',
        '{index_id} is based on itself: {path} on {index_id}. Base one of them on an index from index_catalogue.',
        index_id='index_id'
    ) }}
from ancestry
where based_on = index_id and index_id = lowest_id

union all
select
    {{ finding(
        'error', 'unknown_parameter', '{table_name}',
        "{index_id} sets {parameter}, which is no parameter{coalesce(' of the ' || rulebook || ' rulebook', '')}. Use
        one that index_parameters lists for its parent.",
        index_id='index_id'
    ) }}
from judged
where kind is null or (rulebook is not null and not is_of_rulebook)

union all
select
    {{ finding(
        'error', 'impossible_parameter', '{table_name}',
        "{index_id} sets {parameter} to '{value}'. Give {expected}.",
        index_id='index_id'
    ) }}
from judged
where is_of_rulebook and not coalesce(is_possible, false)
