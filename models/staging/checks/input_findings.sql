-- Input that contradicts itself. The calendar and the list of indices depend on this model, so when its test fails,
-- `dbt build` runs no rule.
with findings as (
    {% for model in ['contract_errors', 'market_errors', 'action_errors', 'index_input_errors', 'variant_errors'] %}
        select * from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select * from findings
{% if reads_a_warehouse() %}
    -- A value that cannot be read would be blamed again, as an empty one.
    where not exists (select 1 from {{ ref('unreadable_errors') }})
    union all
    select * from {{ ref('unreadable_errors') }}
{% endif %}
