-- Input that contradicts itself. The calendar and the list of indices depend on this model, so when its test fails,
-- `dbt build` runs no rule.
select * from {{ ref('contract_errors') }}
union all
select * from {{ ref('market_errors') }}
union all
select * from {{ ref('action_errors') }}
union all
select * from {{ ref('index_input_errors') }}
union all
select * from {{ ref('variant_errors') }}
