-- The fund that is not new holds about ¥20m each of 45 large high yielders, so it is near its index and not on it.
-- Every fifth holding has an odd lot.
with companies as (
    select * from {{ ref('synthetic_companies') }}
),

funds as (
    select * from {{ ref('demo_funds') }}
    where fund_id = 'synthetic_income'
)

select
    funds.fund_id,
    companies.security_id,
    cast(round(2e7 / companies.path['price'], -2) as integer) + if(companies.serial % 5 = 0, 30, 0) as shares
from funds
inner join companies on funds.as_of_date > companies.listing_date
where
    companies.security_type = 'common' and companies.size_rank <= 190
    and companies.ending is null and companies.role <> 'nagoya_native'
order by companies.usual_yield desc, companies.security_id asc
limit 45
