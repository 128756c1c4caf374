-- Each month's closing weights by sector, as each security was classified on that day.
with members as (
    select * from {{ ref('fct_return_contributions') }}
    where closing_weight is not null
),

securities as (
    select * from {{ ref('market_securities') }}
)

select
    members.index_id,
    members.month_end_date,
    coalesce(securities.sector_name, 'Unclassified') as sector_name,
    count(*) as member_count,
    {{ exact_sum('members.closing_weight', places=18) }} as weight,
    members.data_source
from members
left join securities
    on
        members.security_id = securities.security_id
        and {{ within('members.month_end_date', 'securities.effective_date', 'securities.end_date') }}
group by members.index_id, members.month_end_date, coalesce(securities.sector_name, 'Unclassified'), members.data_source
