-- Why was this stock in, or out, at each review? Name it with --vars '{code: "7201"}'.
with decisions as (
    select * from {{ ref('fct_review_decisions') }}
    where security_id = {{ text_literal(var('code', '7201')) }}
),

screens as (
    select * from {{ ref('fct_review_screens') }}
    where not is_passed
),

failures as (
    select
        index_id,
        base_date,
        security_id,
        {{ joined_text(collect_in_order('screens.screen', 'screens.screen_number'), ', ') }} as failed_screens
    from decisions
    inner join screens using (index_id, base_date, security_id)
    group by index_id, base_date, security_id
)

select
    index_id,
    base_date,
    decisions.is_selected,
    decisions.reason,
    decisions.value,
    decisions.threshold,
    decisions.rule_reference,
    failures.failed_screens
from decisions
left join failures using (index_id, base_date, security_id)
order by index_id asc, base_date desc
