-- The securities that a basket may ever hold: those it starts with, its top-ups, and their successors.
-- Those that pass shares to one another are in one `linked_group`. Every other is a group of its own.
with recursive links as (
    select * from {{ ref('basket_exits') }}
    where receiver_id is not null
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

entrants as (
    select
        index_id,
        basket_number,
        security_id
    from {{ ref('basket_weights') }}
    union
    select
        index_id,
        basket_number,
        security_id
    from {{ ref('membership_seats') }}
    where reason = 'top_up'
    union
    select
        index_id,
        basket_number,
        security_id
    from {{ ref('basket_given_members') }}
    where coalesce(index_shares, weight) is not null
),

reached as (
    select
        entrants.*,
        0 as links_before
    from entrants
    union all
    select
        reached.index_id,
        reached.basket_number,
        links.receiver_id as security_id,
        reached.links_before + 1 as links_before
    from reached
    inner join links
        on
            reached.index_id = links.index_id
            and reached.basket_number = links.basket_number
            and reached.security_id = links.security_id
    where reached.links_before < {{ longest_chain() }}
),

securities as (
    select
        index_id,
        basket_number,
        security_id,
        case when max(reached.links_before) > 0 or count(links.receiver_id) > 0 then 'linked' else security_id end
            as linked_group
    from reached
    left join links using (index_id, basket_number, security_id)
    group by index_id, basket_number, security_id
)

select
    securities.*,
    rules.rulebook,
    baskets.is_given,
    baskets.base_date,
    baskets.effective_date,
    baskets.maintained_until
from securities
inner join baskets using (index_id, basket_number)
inner join rules using (index_id)
