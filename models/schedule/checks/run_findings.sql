-- What shows only once parameters, review dates and prices are resolved: contradictions, and indices that cannot be
-- built. The baskets depend on this model, so when its test fails, `dbt build` runs no review.
{% for model in ['parameter_errors', 'base_date_errors', 'given_basket_errors', 'payout_errors'] %}
    select * from {{ ref(model) }}
    union all
{% endfor %}
select
    {{ finding(
        'error' if named_indices() else 'warning', 'index_skipped', none,
        '{index_id} ' ~ ('cannot be built' if named_indices() else 'is skipped') ~ '. {skip_reason}',
        index_id='index_id'
    ) }}
from {{ ref('index_runs') }}
where not is_built
