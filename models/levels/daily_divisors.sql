-- Each day's market value, with the divisor that its rulebook gives it.
with days as (
    select * from {{ ref('daily_values') }}
),

divisors as (
    {{ rulebook_rows('divisor', ['index_id', 'trade_date', 'divisor']) }}
)

select
    days.*,
    nullif(divisors.divisor, 0) as divisor
from days
inner join divisors using (index_id, trade_date)
