-- Which names are within five ranks of the cut, on either side, and how far is their yield from it?
with outlook as (
    select * from {{ ref('fct_review_outlook') }}
)

select
    index_id,
    security_id,
    expected_action,
    ranks_inside_cut,
    yield_above_cut * 1e4 as yield_above_cut_bp,
    reason
from outlook
where
    ranks_inside_cut between -5 and 4
    and (expected_action in ('add', 'keep') or reason in ('outranked', 'outside_buffer'))
order by index_id asc, ranks_inside_cut desc, security_id asc
