-- Each `shares` row, as a spell, with a day on whose shares its count is. A split takes effect some days after its
-- ex-date, so a count of that week may be on either side: it is on the one nearer to the last count not in doubt.
with shares as (
    select * from {{ ref('stg_shares') }}
),

splits as (
    select * from {{ ref('market_capital_changes') }}
    where action_type = 'split'
),

doubts as (
    select
        shares.security_id,
        shares.effective_date,
        shares.shares_outstanding,
        splits.ex_date
    from shares
    inner join splits
        on
            shares.security_id = splits.security_id
            and shares.effective_date between splits.ex_date and {{ add_days('splits.ex_date', 7) }}
    where shares.share_basis_date is null
),

sure_counts as (
    select shares.*
    from shares
    left join doubts using (security_id, effective_date)
    where doubts.ex_date is null
),

readings as (
    select
        doubts.security_id,
        doubts.effective_date,
        doubts.shares_outstanding,
        max_by(sure_counts.shares_outstanding, sure_counts.effective_date) as earlier_count,
        max_by(coalesce(sure_counts.share_basis_date, sure_counts.effective_date), sure_counts.effective_date)
            as earlier_basis_date,
        {{ one_row_each(array_of([add_days('doubts.ex_date', -1), 'doubts.effective_date'])) }} as basis_date
    from doubts
    inner join sure_counts
        on doubts.security_id = sure_counts.security_id and doubts.effective_date > sure_counts.effective_date
    group by doubts.security_id, doubts.effective_date, doubts.shares_outstanding, doubts.ex_date
),

distances as (
    select
        readings.*,
        earlier_count * {{ split_factor('readings.security_id', 'readings.earlier_basis_date', 'readings.basis_date') }}
        / shares_outstanding as expected_over_given
    from readings
),

nearest as (
    select * from distances
    qualify row_number() over (
        partition by security_id, effective_date
        order by {{ comparable('abs(ln(expected_over_given))') }} asc, basis_date desc
    ) = 1
)

select
    security_id,
    effective_date,
    lead(effective_date) over (partition by security_id order by effective_date) as end_date,
    shares.shares_outstanding,
    coalesce(shares.share_basis_date, nearest.basis_date, effective_date) as share_basis_date,
    shares.free_float_ratio,
    coalesce(shares.topix_factor, 1) as topix_factor
from shares
left join nearest using (security_id, effective_date)
