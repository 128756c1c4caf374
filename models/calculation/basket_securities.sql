-- The securities that a basket may ever hold: those it starts with, its top-ups, and their successors.
-- Those that pass shares to one another are in one `strand`. Every other is a strand of its own.
with recursive weights as (
    select * from {{ ref('basket_weights') }}
),

openings as (
    select * from {{ ref('basket_given_members') }}
    where coalesce(index_shares, weight) is not null
),

top_ups as (
    select * from {{ ref('membership_seats') }}
    where reason = 'top_up'
),

links as (
    select * from {{ ref('basket_exits') }}
    where successor_id is not null
),

entrants as (
    select
        index_id,
        basket_number,
        security_id
    from weights
    union
    select
        index_id,
        basket_number,
        security_id
    from top_ups
    union
    select
        index_id,
        basket_number,
        security_id
    from openings
),

reached as (
    select
        index_id,
        basket_number,
        security_id,
        {{ array_of(['security_id']) }} as lineage
    from entrants
    union all
    select
        reached.index_id,
        reached.basket_number,
        links.successor_id as security_id,
        array_append(reached.lineage, links.successor_id) as lineage
    from reached
    inner join links
        on
            reached.index_id = links.index_id
            and reached.basket_number = links.basket_number
            and reached.security_id = links.security_id
    where not array_contains(reached.lineage, links.successor_id)
),

givers as (
    select distinct
        index_id,
        basket_number,
        security_id
    from links
)

select
    index_id,
    basket_number,
    security_id,
    case
        when max({{ array_length('reached.lineage') }}) > 1 or count(givers.security_id) > 0 then 'linked'
        else security_id
    end as strand
from reached
left join givers using (index_id, basket_number, security_id)
group by index_id, basket_number, security_id
