-- The accounts known at each snapshot, one row for each of the last six periods: IFRS first, then consolidated Japanese
-- GAAP, US GAAP and parent-only accounts, and of those the latest. `periods_back` 1 is the latest period.
-- A holding company's earlier periods are its predecessors', added up.
{% set figures = ['net_income', 'recurring_profit', 'shareholders_equity', 'total_dividends'] %}

with securities as (
    select * from {{ ref('review_securities') }}
    where reports_read > 0
),

companies as (
    select * from {{ ref('market_companies') }}
),

financials as (
    select
        *,
        last_day(fiscal_period_end) as period_end,
        case accounting_basis when 'ifrs' then 1 when 'us_gaap' then 3 when 'jgaap_parent' then 4 else 2 end
            as basis_priority
    from {{ ref('stg_financials') }}
),

-- A row is in force until one of the same or a better basis is known.
spells as (
    select
        financials.*,
        min(financials.known_date) over (
            partition by financials.security_id, financials.period_end
            order by
                financials.basis_priority asc, financials.known_date desc, financials.accounting_basis asc nulls last,
                financials.fiscal_period_end desc
            rows between unbounded preceding and 1 preceding
        ) as superseded_date
    from financials
),

first_reports as (
    select
        security_id,
        period_end,
        min(known_date) as known_date
    from financials
    group by security_id, period_end
),

-- A period drops out once the sixth after it is reported.
periods as (
    select
        security_id,
        period_end,
        max(known_date) over (
            partition by security_id order by period_end rows between 1 following and 6 following
        ) as sixth_known_date,
        min(known_date) over (
            partition by security_id order by period_end rows between 1 following and unbounded following
        ) as next_known_date,
        lead(period_end, 6) over (partition by security_id order by period_end) as sixth_period_end
    from first_reports
),

in_force as (
    select
        spells.*,
        periods.next_known_date,
        least(spells.superseded_date, case when periods.sixth_period_end is not null then periods.sixth_known_date end)
            as end_date
    from spells
    inner join periods
        on spells.security_id = periods.security_id and spells.period_end = periods.period_end
),

-- A line runs from a predecessor, through any company between, to the security. Each security is also a line alone.
lines as (
    select
        securities.snapshot_id,
        securities.security_id,
        securities.base_date,
        securities.reports_read,
        sources.source_id,
        reporters.security_id as reporter_id,
        reporters.generation,
        reporters.end_date,
        count(*) over (partition by securities.snapshot_id, securities.security_id) > 1 as has_predecessors
    from securities
    inner join companies as sources
        on
            securities.security_id = sources.security_id
            and {{ within('securities.base_date', 'sources.start_date', 'sources.end_date') }}
    inner join companies as reporters
        on
            sources.source_id = reporters.source_id
            and sources.listed_from = reporters.listed_from
            and sources.generation >= reporters.generation
),

reports as (
    select
        lines.snapshot_id,
        lines.security_id,
        lines.has_predecessors,
        lines.source_id,
        lines.generation,
        in_force.period_end,
        {% for figure in figures %}
            in_force.{{ figure }},
        {% endfor %}
        dense_rank() over (
            partition by lines.snapshot_id, lines.security_id, lines.source_id order by in_force.period_end desc
        ) as periods_back
    from lines
    inner join in_force
        on
            lines.reporter_id = in_force.security_id
            and {{ within('lines.base_date', 'in_force.known_date', 'in_force.end_date') }}
    where
        in_force.known_date < lines.end_date
        and (lines.reports_read > 1 or coalesce(lines.base_date < in_force.next_known_date, true))
),

-- Along a line, the later company's report of a period stands for the earlier one's.
continued as (
    select * from reports
    where has_predecessors
    qualify max(generation) over (partition by snapshot_id, security_id, source_id, period_end) = 0
)

select
    snapshot_id,
    security_id,
    periods_back,
    {% for figure in figures %}
        {{ figure }},
    {% endfor %}
    period_end as fiscal_period_end
from reports
where not has_predecessors
union all
-- Each sum is in order of size, so that it does not vary with the order of rows.
select
    snapshot_id,
    security_id,
    periods_back,
    {% for figure in figures %}
        {{ array_total('array_sort(array_agg(' ~ figure ~ '))') }} as {{ figure }},
    {% endfor %}
    max(period_end) as fiscal_period_end
from continued
group by snapshot_id, security_id, periods_back
