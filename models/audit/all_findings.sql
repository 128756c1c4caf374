-- Everything that the checks found in the input and the results.
{% for model in [
    'input_findings', 'run_findings', 'index_findings', 'calendar_warnings', 'price_warnings', 'dividend_warnings',
    'universe_warnings', 'coverage_warnings', 'member_warnings', 'index_warnings', 'absence_warnings',
    'fund_warnings'
] %}
    select * from {{ ref(model) }}
    {{ 'union all' if not loop.last }}
{% endfor %}
