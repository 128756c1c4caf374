with securities as (
    select * from {{ ref('market_securities') }}
),

endings as (
    select * from {{ ref('market_endings') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

-- A code that has no `securities` row still gets one here if an index or a fund has it in view, or a provider lists it.
codes as (
    select security_id from securities
    union
    select security_id from {{ ref('stg_memberships') }}
    union
    select security_id from {{ ref('index_openings') }}
    union
    select security_id from {{ ref('index_official_baskets') }}
    union
    select security_id from {{ ref('index_overrides') }}
    union
    select security_id from {{ ref('index_changes') }}
    union
    select security_id from {{ ref('stg_fund_holdings') }}
    union
    select security_id from {{ ref('stg_published_constituents') }}
),

-- The row in force on the last day or, for a later listing, its first.
latest as (
    select securities.*
    from securities
    cross join horizon
    qualify row_number() over (
        partition by securities.security_id
        order by
            case when securities.effective_date <= horizon.end_date then securities.effective_date end desc nulls last,
            securities.effective_date asc
    ) = 1
),

delistings as (
    select
        endings.security_id,
        max(endings.delisting_date) as delisting_date
    from endings
    cross join horizon
    where {{ within('horizon.end_date', 'endings.delisting_date', 'endings.relisting_date') }}
    group by endings.security_id
)

select
    security_id,
    latest.name,
    latest.security_type,
    latest.issuer_id,
    latest.exchange,
    latest.tse_sector_code,
    coalesce(latest.sector_name, 'Unclassified') as sector_name,
    latest.bics_code,
    latest.fiscal_year_end_month,
    delistings.delisting_date,
    horizon.data_source
from codes
left join latest using (security_id)
left join delistings using (security_id)
cross join horizon
