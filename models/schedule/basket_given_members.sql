-- What the user gave for each basket: its shares or weights or, with neither, the members that its review announced.
-- Basket 0 also stands for the incumbents of a first review.
with baskets as (
    select * from {{ ref('index_baskets') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

openings as (
    select * from {{ ref('index_openings') }}
),

official as (
    select * from {{ ref('index_official_baskets') }}
)

select
    index_id,
    cast(0 as bigint) as basket_number,
    openings.security_id,
    openings.weight,
    openings.index_shares,
    false as is_announcement
from openings
inner join runs using (index_id)
where runs.is_built and not runs.starts_on_official_basket
union all
select
    baskets.index_id,
    baskets.basket_number,
    official.security_id,
    official.weight,
    official.index_shares,
    official.is_announcement
from baskets
inner join official on baskets.index_id = official.index_id and baskets.base_date = official.close_date
where baskets.basket_source = case when official.is_announcement then 'announced_members' else 'official_basket' end
