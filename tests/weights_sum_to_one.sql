-- Each review's target weights add up to 1.
select
    index_id,
    basket_number,
    sum(target_weight) as total
from {{ ref('basket_weights') }}
group by index_id, basket_number
having abs(sum(target_weight) - 1) > 1e-9
