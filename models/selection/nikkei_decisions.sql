-- Each security's screens at each review, in the rulebook's order, and the step that won its seat.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('nikkei_eligibility') }}
    where not is_month_end
),

selection as (
    select * from {{ ref('nikkei_selection') }}
),

rules as (
    select * from {{ ref('index_rules') }}
)

select
    eligibility.*,
    selection.reason as seat_reason,
    case when eligibility.has_current_rules then rules.buffer_rank end as buffer_rank,
    {{ screen_columns([
        ('not_in_parent', 'eligibility.is_in_parent'),
        ('no_price', 'eligibility.price is not null', 'eligibility.price'),
        ('no_report', 'eligibility.passes_report'),
        ('no_forecast', 'eligibility.annual_dps is not null', 'eligibility.annual_dps'),
        ('consecutive_losses', 'eligibility.passes_losses', 'eligibility.losses_in_a_row', 'rules.loss_years'),
        ('no_year_end_dividend', 'eligibility.passes_dividend'),
        ('override_exclude', 'not eligibility.is_forced_out'),
    ]) }}
from eligibility
inner join rules using (index_id)
left join selection using (index_id, basket_number, security_id)
