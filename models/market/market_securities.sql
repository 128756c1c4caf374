-- Each `securities` row, as a spell.
with securities as (
    select * from {{ ref('stg_securities') }}
),

sectors as (
    select * from {{ ref('tse_sectors') }}
)

select
    securities.security_id,
    securities.effective_date,
    lead(securities.effective_date) over (partition by securities.security_id order by securities.effective_date)
        as end_date,
    securities.security_type,
    securities.name,
    securities.issuer_id,
    securities.exchange,
    securities.tse_sector_code,
    coalesce(sectors.sector_name, case when securities.security_type = 'reit' then 'REITs' else 'Unclassified' end)
        as sector_name,
    coalesce(sectors.is_financial, false) as is_in_financial_sector,
    securities.bics_code,
    securities.fiscal_year_end_month,
    coalesce(securities.fiscal_period_months, case when securities.security_type = 'reit' then 6 else 12 end)
        as fiscal_period_months
from securities
left join sectors on securities.tse_sector_code = sectors.tse_sector_code
