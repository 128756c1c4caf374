-- The reviews within an index's run that lack their inputs. One that is past has left the old basket in place.
{{ config(materialized='ephemeral') }}

select
    reviews.*,
    reviews.rebalance_date < horizon.last_date as is_past
from {{ ref('review_plans') }} as reviews
inner join {{ ref('index_runs') }} as runs using (index_id)
inner join {{ ref('market_horizon') }} as horizon
    on reviews.base_date between runs.first_base_date and horizon.last_date
where runs.is_built and reviews.outcome in ('held', 'lacking')
