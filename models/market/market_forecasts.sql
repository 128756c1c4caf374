-- The forecasts that hold for each company. A holding company has its predecessors', restated to its own shares before
-- any split, until it or a company between them forecasts or reports that period. `source_shares` are what the
-- predecessor's shares became.
with companies as (
    select * from {{ ref('market_companies') }}
    where generation > 0
),

forecasts as (
    select * from {{ ref('market_stated_forecasts') }}
),

periods as (
    select * from {{ ref('market_fiscal_periods') }}
),

financials as (
    select * from {{ ref('stg_financials') }}
),

-- Each statement ends what was inherited for the periods that end from `reaches_from` and start by `reaches_to`.
own_statements as (
    select
        security_id,
        known_date,
        period_start as reaches_from,
        date '9999-12-31' as reaches_to
    from periods
    union all
    select
        security_id,
        known_date,
        date '0001-01-01' as reaches_from,
        last_day(fiscal_period_end) as reaches_to
    from financials
),

inherited as (
    select
        companies.security_id as heir_id,
        companies.start_date as inherited_on,
        companies.end_date as heir_end_date,
        companies.generation,
        companies.listed_from,
        companies.share_ratio,
        {{ add_days('companies.delisting_date', -1) }} as shares_date,
        forecasts.*,
        -- What a later listing of the code forecasts or reports is another company's, and ends nothing.
        case
            when forecasts.end_date < companies.listed_until then forecasts.end_date
            else {{ add_months(add_days('forecasts.period_end', 1), 3) }}
        end as source_end_date
    from companies
    inner join forecasts on companies.source_id = forecasts.security_id
    where forecasts.known_date < companies.listed_until
),

takeovers as (
    select
        inherited.heir_id,
        inherited.security_id,
        inherited.period_start,
        inherited.period_end,
        min(own_statements.known_date) as taken_over_on
    from inherited
    inner join companies as heirs
        on
            inherited.security_id = heirs.source_id
            and inherited.listed_from = heirs.listed_from
            and inherited.generation >= heirs.generation
    inner join own_statements on heirs.security_id = own_statements.security_id
    where inherited.period_end >= own_statements.reaches_from and inherited.period_start <= own_statements.reaches_to
    group by inherited.heir_id, inherited.security_id, inherited.period_start, inherited.period_end
),

last_counts as (
    {{ shares_on('inherited') }}
),

restated as (
    select
        inherited.*,
        takeovers.taken_over_on,
        {{ split_factor('inherited.security_id', "date '0001-01-01'", 'inherited.share_basis_date') }}
        / inherited.share_ratio as per_new_share,
        last_counts.shares_outstanding * inherited.share_ratio
        * {{ split_factor('inherited.security_id', 'inherited.shares_date', "date '0001-01-01'") }} as source_shares
    from inherited
    left join takeovers using (heir_id, security_id, period_start, period_end)
    left join last_counts using (security_id, shares_date)
    where inherited.source_end_date > inherited.inherited_on
)

select
    heir_id as security_id,
    restated.security_id as source_id,
    source_shares,
    provider,
    period_end,
    fiscal_period_end,
    period_months,
    known_date,
    greatest(known_date, inherited_on) as start_date,
    least(source_end_date, heir_end_date, taken_over_on) as end_date,
    dps * per_new_share as dps,
    annual_dps * per_new_share as annual_dps,
    year_end_dps,
    analyst_count,
    date '0001-01-01' as share_basis_date
from restated
union all
select
    security_id,
    security_id as source_id,
    null as source_shares,
    provider,
    period_end,
    fiscal_period_end,
    period_months,
    known_date,
    known_date as start_date,
    end_date,
    dps,
    annual_dps,
    year_end_dps,
    analyst_count,
    share_basis_date
from forecasts
