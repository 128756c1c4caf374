-- Share counts from the filings and the user's own files alike, each with the day whose shares it is on.
-- A count of the user's from the week after a split is on the old shares if that is nearer to the count before.
with own_counts as (
    select
        *,
        split_factor(security_id, effective_date - 8, effective_date) as recent_split,
        lag(effective_date) over by_date as earlier_date,
        lag(shares_outstanding) over by_date as earlier_count
    from own.shares
    window by_date as (partition by security_id order by effective_date)
)

select
    security_id,
    effective_date,
    shares_outstanding,
    coalesce(
        share_basis_date,
        if(
            is_nearer(
                shares_outstanding * recent_split,
                shares_outstanding,
                earlier_count * split_factor(security_id, earlier_date, effective_date)
            ),
            effective_date - 8,
            effective_date
        )
    ) as share_basis_date
from own_counts
union
select
    filed_shares.*,
    filed_shares.effective_date as share_basis_date
from filed_shares
anti join own.shares using (security_id, effective_date)
