-- The demo's securities. Every name says that it is synthetic, and one in five says so in Japanese.
with companies as (
    select * from {{ ref('synthetic_companies') }}
)

select
    companies.security_id,
    companies.listing_date as effective_date,
    companies.security_type,
    if(companies.serial % 5 = 0, '合成' || companies.japanese_name, 'Synthetic ' || companies.sector_name || ' ')
    || companies.security_id as name,
    coalesce(first_classes.security_id, companies.security_id) as issuer_id,
    if(companies.role = 'nagoya_native', 'nagoya', 'tokyo') as exchange,
    companies.tse_sector_code,
    companies.bics_code,
    companies.fiscal_year_end_month,
    companies.fiscal_period_months,
    true as is_synthetic
from companies
left join companies as first_classes
    on companies.issuer_seat = first_classes.seat and first_classes.role = 'first_class'
