-- The day whose shares each figure is per. A payment is quoted per share held before its ex-date. But a figure given
-- ahead of a split may or may not allow for it, and the files do not say. It does if that brings it nearer to the first
-- figure given after the split or, failing that, to the same payment a year before.
with figures as (
    select
        *,
        if(known_date < ex_date, split_factor(security_id, known_date, ex_date - 1), 1)
            as coming_split
    from dividend_figures
),

references_for_splits as (
    select
        doubtful.source,
        doubtful.filing_number,
        doubtful.ex_date,
        doubtful.quarter,
        arg_min(
            settled.amount / split_factor(settled.security_id, settled.ex_date - 1, doubtful.ex_date - 1),
            (doubtful.ex_date - settled.ex_date, if(settled.ex_date = doubtful.ex_date, 1, -1) * settled.filing_number)
        ) as expected_amount
    from figures as doubtful
    inner join figures as settled
        on
            doubtful.security_id = settled.security_id
            and doubtful.source = settled.source
            and doubtful.quarter is not distinct from settled.quarter
            and (doubtful.ex_date = settled.ex_date or doubtful.ex_date - settled.ex_date between 350 and 380)
    where doubtful.coming_split <> 1 and settled.coming_split = 1 and settled.amount > 0
    group by all
)

select
    figures.*,
    coalesce(
        is_nearer(figures.amount, figures.amount / figures.coming_split, references_for_splits.expected_amount), false
    ) as allows_for_split,
    if(allows_for_split, figures.ex_date - 1, least(figures.known_date, figures.ex_date - 1)) as share_basis_date,
    if(allows_for_split, 1, 1 / figures.coming_split) as to_ex_date_basis
from figures
left join references_for_splits
    on
        figures.source = references_for_splits.source
        and figures.filing_number = references_for_splits.filing_number
        and figures.ex_date = references_for_splits.ex_date
        and figures.quarter is not distinct from references_for_splits.quarter
