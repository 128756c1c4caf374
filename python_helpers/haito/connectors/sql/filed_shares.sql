-- Issued shares from each report, on the basis of the day it was filed. A company may or may not restate its count for
-- a split that comes between the period's end and the filing, so the nearest report with no such split decides.
-- A split that goes ex in a period's last days takes effect after it.
with counts as (
    select
        security_id,
        known_date,
        filing_number,
        shares_issued,
        split_factor(security_id, coalesce(period_end, year_end) - 7, known_date) as recent_split,
        split_factor(security_id, date '1900-01-01', known_date) as all_splits
    from filings
    where is_report and shares_issued > 0
    qualify period_end is not distinct from max(period_end) over (partition by security_id order by filing_number)
),

compared as (
    select
        *,
        if(recent_split = 1, shares_issued / all_splits, null) as unsplit_shares,
        all_splits * coalesce(
            lag(unsplit_shares ignore nulls) over by_filing,
            lead(unsplit_shares ignore nulls) over by_filing
        ) as expected_shares
    from counts
    window by_filing as (partition by security_id order by filing_number)
)

select
    security_id,
    known_date as effective_date,
    round(shares_issued * if(is_nearer(shares_issued * recent_split, shares_issued, expected_shares), recent_split, 1))
        as shares_outstanding
from compared
qualify row_number() over (partition by security_id, known_date order by filing_number desc) = 1
