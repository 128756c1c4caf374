-- The incumbents that membership_seats hands each review are the members that the index has on its base date: the last
-- selection or given basket, after the events since.
with solved as (
    select
        index_id,
        basket_number,
        security_id
    from {{ ref('membership_seats') }}
    where reason = 'incumbent'
),

held as (
    select
        index_id,
        basket_number,
        incumbents.security_id
    from {{ ref('review_incumbents') }} as incumbents
    inner join {{ ref('membership_reviews') }} using (index_id, basket_number)
)

select
    index_id,
    basket_number,
    security_id,
    held.security_id is not null as is_held
from solved
full outer join held using (index_id, basket_number, security_id)
where solved.security_id is null or held.security_id is null
