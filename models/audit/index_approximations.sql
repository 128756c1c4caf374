-- Why an index's members may not be those of its rulebook: a rule was changed or relaxed, a review lacked a value that
-- every company has, or a review could not be run.
{{ config(materialized='view') }}

with settings as (
    select * from {{ ref('index_settings') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

unrun_reviews as (
    select * from {{ ref('unrun_reviews') }}
),

absences as (
    select * from {{ ref('absent_inputs') }}
)

select
    index_id,
    parameter as reason
from settings
where origin = 'var'
union
select
    index_id,
    'assume_full_float' as reason
from rules
where assume_full_float
union
select
    index_id,
    'min_analysts' as reason
from rules
where min_analysts = 0
union
select
    index_id,
    check_name as reason
from absences
where approximates
union
select
    index_id,
    'review_not_run' as reason
from unrun_reviews
where is_past
