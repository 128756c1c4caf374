-- The gate. It comes after every model before the marts, so `dbt build` reaches it only if all their tests pass, and
-- every mart waits for it. It is there only while the workings are those that passed.
{{ config(pre_hook='{{ haito.refuse_errors() }}') }}
{% for model in gates() + [
    'all_findings', 'decision_reasons', 'estimated_dividends', 'event_rules', 'index_approximations', 'level_gaps',
    'outlook_odds', 'review_causes'
] %}
-- depends_on: {{ ref(model) }}
{% endfor %}

select
    {{ build_stamp() }},
    last_date,
    data_source
from {{ ref('market_horizon') }}
