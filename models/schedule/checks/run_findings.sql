-- What shows only once parameters, review dates and prices are resolved: contradictions, and indices that cannot be
-- built. The baskets depend on this model, so when its test fails, `dbt build` runs no review.
with runs as (
    -- An index may be skipped only if it was not named, and another is built.
    select
        *,
        {{ 'true' if named_indices() else 'not bool_or(is_built) over ()' }} as is_needed
    from {{ ref('index_runs') }}
)

{% for model in ['parameter_errors', 'base_date_errors', 'given_basket_errors', 'payout_errors'] %}
    select * from {{ ref(model) }}
    union all
{% endfor %}
{% for severity, words, condition in [('error', 'cannot be built', ''), ('warning', 'is skipped', 'not ')] %}
    select
        {{ finding(severity, 'index_skipped', none, '{index_id} ' ~ words ~ '. {skip_reason}', index_id='index_id') }}
    from runs
    where not is_built and {{ condition }}is_needed
    union all
{% endfor %}
select
    {{ finding('error', 'no_index', 'haito_indices', 'The selection has the rulebook of none of the indices named.') }}
from runs
having count(*) = 0
