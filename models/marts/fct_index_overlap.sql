-- What two indices hold in common. Pairs grow with the square of the number of variants, so past months compare each
-- index with the providers' own only. The last day has every pair.
with members as (
    select * from {{ ref('fct_return_contributions') }}
    where closing_weight is not null
),

catalogue as (
    select * from {{ ref('index_catalogue') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

others as (
    select
        members.index_id as other_index_id,
        members.month_end_date,
        members.security_id,
        members.closing_weight
    from members
    left join catalogue on members.index_id = catalogue.index_id
    cross join horizon
    where catalogue.index_id is not null or members.month_end_date = horizon.last_date
),

own_months as (
    select
        index_id,
        month_end_date,
        count(*) as member_count
    from members
    group by index_id, month_end_date
),

other_months as (
    select distinct
        other_index_id,
        month_end_date
    from others
),

pairs as (
    select
        own_months.*,
        other_months.other_index_id
    from own_months
    inner join other_months on own_months.month_end_date = other_months.month_end_date
    where own_months.index_id <> other_months.other_index_id
),

shared as (
    select
        members.index_id,
        others.other_index_id,
        month_end_date,
        count(*) as shared_count,
        {{ exact_sum('least(members.closing_weight, others.closing_weight)', places=16) }} as overlap_weight
    from members
    inner join others using (month_end_date, security_id)
    where members.index_id <> others.other_index_id
    group by members.index_id, others.other_index_id, month_end_date
)

select
    index_id,
    other_index_id,
    month_end_date,
    pairs.member_count,
    coalesce(shared.shared_count, 0) as shared_count,
    coalesce(shared.overlap_weight, 0) as overlap_weight,
    horizon.data_source
from pairs
left join shared using (index_id, other_index_id, month_end_date)
cross join horizon
