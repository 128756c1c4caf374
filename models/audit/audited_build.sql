-- The gate. It comes after every model before the marts, so `dbt build` reaches it only if all their tests pass, and
-- every mart waits for it. It is there only while the workings are those that passed.
{{ config(pre_hook='{{ haito.refuse_errors() }}') }}
{% for model in gates() + [
    'calendar_warnings', 'price_warnings', 'dividend_warnings', 'universe_warnings', 'coverage_warnings',
    'member_warnings', 'index_warnings', 'absence_warnings', 'index_approximations', 'review_open_seats',
    'decision_reasons', 'event_rules', 'review_causes', 'fund_warnings', 'estimated_dividends', 'outlook_odds'
] %}
    -- depends_on: {{ ref(model) }}
{% endfor %}

select
    {{ build_stamp() }},
    last_date,
    data_source
from {{ ref('market_horizon') }}
