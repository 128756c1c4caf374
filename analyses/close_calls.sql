-- Which names could go either way at the coming review, and what move in its price would turn each?
select
    index_id,
    security_id,
    expected_action,
    probability,
    price_move_to_cut,
    deciding_cut,
    reason
from {{ ref('fct_review_outlook') }}
where probability between 0.1 and 0.9
order by index_id asc, probability desc, security_id asc
