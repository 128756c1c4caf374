-- Share counts from the filings and the user's own files alike.
select
    security_id,
    effective_date,
    shares_outstanding
from own.shares
union
select filed_shares.*
from filed_shares
anti join own.shares using (security_id, effective_date)
