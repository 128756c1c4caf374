-- A row for each filed count and each implied float, carrying the latest of the other. Once the user's own files give
-- a security's float, that one is carried instead.
with change_days as (
    select
        security_id,
        effective_date
    from filed_shares
    union
    select
        security_id,
        effective_date
    from implied_floats
),

own_floats as (
    select * from own.shares
    where free_float_ratio is not null
)

select
    change_days.security_id,
    change_days.effective_date,
    change_days.effective_date as share_basis_date,
    own_floats.topix_factor,
    round(
        known_shares.shares_outstanding
        * split_factor(change_days.security_id, known_shares.share_basis_date, change_days.effective_date)
    ) as shares_outstanding,
    coalesce(own_floats.free_float_ratio, implied_floats.free_float_ratio) as free_float_ratio
from change_days
asof inner join known_shares
    on change_days.security_id = known_shares.security_id and change_days.effective_date >= known_shares.effective_date
asof left join implied_floats
    on
        change_days.security_id = implied_floats.security_id
        and change_days.effective_date >= implied_floats.effective_date
asof left join own_floats
    on change_days.security_id = own_floats.security_id and change_days.effective_date >= own_floats.effective_date
