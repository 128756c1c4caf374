-- The members on each review's base date. One that the review did not have in view has left the parent index.
with baskets as (
    select * from {{ ref('index_baskets') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

openings as (
    select * from {{ ref('index_openings') }}
),

dates as (
    select * from {{ ref('review_dates') }}
),

securities as (
    select * from {{ ref('review_securities') }}
),

-- An opening basket that dates from after a review's base date is still that review's incumbents.
incumbents as (
    select
        baskets.index_id,
        baskets.basket_number,
        holdings.security_id
    from baskets
    inner join baskets as previous
        on baskets.index_id = previous.index_id and baskets.incumbent_basket = previous.basket_number
    inner join holdings
        on
            previous.index_id = holdings.index_id
            and previous.basket_number = holdings.basket_number
            and greatest(baskets.base_date, previous.base_date) >= holdings.start_date
            and greatest(baskets.base_date, previous.base_date) < holdings.end_date
    union all
    select
        openings.index_id,
        1 as basket_number,
        openings.security_id
    from openings
    inner join runs on openings.index_id = runs.index_id
    where runs.start_kind = 'opening_incumbents' and runs.is_built
)

select
    index_id,
    basket_number,
    security_id,
    securities.security_id is not null as is_in_view
from incumbents
inner join dates using (index_id, basket_number)
left join securities using (snapshot_id, security_id)
