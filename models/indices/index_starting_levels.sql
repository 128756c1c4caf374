-- The return types of each index, and each one's level on the first day. There is a net index where there is a tax.
with rules as (
    select * from {{ ref('index_rules') }}
),

given as (
    {{ inherited_rows(ref('stg_opening_levels'), ['return_type', 'level', 'divisor']) }}
),

openings as (
    select distinct
        index_id,
        distance
    from {{ ref('index_openings') }}
),

return_types as (
    select {{ one_row_each(array_of(["'price'", "'total'", "'net'"])) }} as return_type
)

select
    rules.index_id,
    return_types.return_type,
    coalesce(given.level, rules.base_value) as level,
    given.level is not null as is_given,
    -- A parent's divisor fits only the parent's basket.
    case when given.distance <= coalesce(openings.distance, 0) then given.divisor end as divisor
from rules
cross join return_types
left join given on rules.index_id = given.index_id and return_types.return_type = given.return_type
left join openings on rules.index_id = openings.index_id
where
    return_types.return_type <> 'net'
    or rules.rulebook in (select taxes.rulebook from {{ ref('withholding_taxes') }} as taxes)
