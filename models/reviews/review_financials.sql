-- The accounts known at each snapshot, one row for each of the last six periods: IFRS first, then consolidated Japanese
-- GAAP, US GAAP and parent-only accounts, and of those the latest (Nomura footnotes 5 and 7).
-- `periods_back` 1 is the latest period. Bloomberg needs no other, and TSE none.
with securities as (
    select * from {{ ref('review_securities') }}
    where rulebook <> 'tse'
),

financials as (
    select
        *,
        case accounting_basis when 'ifrs' then 1 when 'us_gaap' then 3 when 'jgaap_parent' then 4 else 2 end
            as basis_priority
    from {{ ref('stg_financials') }}
),

-- A row is in force until one of the same or a better basis is known.
spells as (
    select
        financials.*,
        min(financials.known_date) over (
            partition by financials.security_id, financials.fiscal_period_end
            order by
                financials.basis_priority asc, financials.known_date desc, financials.accounting_basis asc nulls last
            rows between unbounded preceding and 1 preceding
        ) as superseded_date
    from financials
),

first_reports as (
    select
        security_id,
        fiscal_period_end,
        min(known_date) as known_date
    from financials
    group by security_id, fiscal_period_end
),

-- A period drops out once the sixth after it is reported.
periods as (
    select
        security_id,
        fiscal_period_end,
        max(known_date) over (
            partition by security_id order by fiscal_period_end rows between 1 following and 6 following
        ) as sixth_known_date,
        min(known_date) over (
            partition by security_id order by fiscal_period_end rows between 1 following and unbounded following
        ) as next_known_date,
        lead(fiscal_period_end, 6) over (partition by security_id order by fiscal_period_end) as sixth_period_end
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
        on spells.security_id = periods.security_id and spells.fiscal_period_end = periods.fiscal_period_end
)

select
    securities.snapshot_id,
    securities.security_id,
    in_force.fiscal_period_end,
    row_number() over (
        partition by securities.snapshot_id, securities.security_id order by in_force.fiscal_period_end desc
    ) as periods_back,
    in_force.net_income,
    in_force.recurring_profit,
    in_force.shareholders_equity,
    in_force.total_dividends
from securities
inner join in_force
    on
        securities.security_id = in_force.security_id
        and {{ within('securities.base_date', 'in_force.known_date', 'in_force.end_date') }}
where securities.rulebook <> 'bloomberg' or coalesce(securities.base_date < in_force.next_known_date, true)
