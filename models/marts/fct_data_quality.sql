-- Everything that the checks found. An error stops the build before this, and is in the model named by
-- the test that failed.
with findings as (
    {% for model in [
        'input_findings', 'run_findings', 'index_findings', 'calendar_warnings', 'price_warnings', 'dividend_warnings',
        'universe_warnings', 'coverage_warnings', 'member_warnings', 'index_warnings', 'absence_warnings'
    ] %}
        select * from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

horizon as (
    select * from {{ ref('market_horizon') }}
)

select
    findings.check_name,
    findings.severity,
    findings.table_name,
    findings.index_id,
    findings.security_id,
    findings.finding_date,
    findings.message,
    horizon.data_source
from findings
cross join horizon
