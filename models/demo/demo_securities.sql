-- The demo's securities. Every name says that it is synthetic, and one in five says so in Japanese.
-- A company has a new row when it relists, moves to Tokyo or changes its year-end.
with companies as (
    select * from {{ ref('synthetic_companies') }}
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

moves as (
    select * from actions
    where event = 'tokyo_move'
),

transitions as (
    select * from {{ ref('synthetic_periods') }}
    where period_months in (9, 15)
),

changes as (
    select
        security_id,
        listing_date as effective_date
    from companies
    union
    select
        security_id,
        if(event = 'relisting', effective_date, ex_date) as effective_date
    from actions
    where event in ('relisting', 'tokyo_move')
    union
    select
        security_id,
        plan_date as effective_date
    from transitions
)

select
    companies.security_id,
    changes.effective_date,
    companies.security_type,
    if(companies.serial % 5 = 0, '合成' || companies.japanese_name, 'Synthetic ' || companies.sector_name || ' ')
    || companies.security_id as name,
    coalesce(first_classes.security_id, companies.security_id) as issuer_id,
    if(companies.role in ('nagoya_native', 'mover') and moves.ex_date is null, 'nagoya', 'tokyo') as exchange,
    companies.tse_sector_code,
    companies.bics_code,
    coalesce(month(transitions.fiscal_period_end), companies.fiscal_year_end_month) as fiscal_year_end_month,
    companies.fiscal_period_months,
    true as is_synthetic
from changes
inner join companies on changes.security_id = companies.security_id and changes.effective_date >= companies.listing_date
left join moves on changes.security_id = moves.security_id and changes.effective_date >= moves.ex_date
asof left join transitions
    on changes.security_id = transitions.security_id and changes.effective_date >= transitions.plan_date
left join companies as first_classes
    on companies.issuer_seat = first_classes.seat and first_classes.role = 'first_class'
