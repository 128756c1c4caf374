-- Each designation, as a spell that ends with its listing at the latest.
with designations as (
    select * from {{ ref('stg_designations') }}
),

endings as (
    select * from {{ ref('market_endings') }}
)

select
    designations.security_id,
    designations.designation,
    designations.exchange,
    designations.start_date,
    least(designations.end_date, min(endings.delisting_date)) as end_date,
    designations.end_date as stated_end_date
from designations
left join endings
    on designations.security_id = endings.security_id and designations.start_date <= endings.delisting_date
group by
    designations.security_id, designations.designation, designations.exchange, designations.start_date,
    designations.end_date
