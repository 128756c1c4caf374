-- One long random walk, from which every price path is cut.
-- It is the sum of the last 500 shocks, so it moves by about 1 a day and yet stays in range for any number of years.
-- The shocks are whole numbers, so the sums are exact in any order.
with shocks as (
    select
        cast(range as integer) as place,
        cast(707 * {{ synthetic_bell('shock', 'range') }} as integer) as shock,
    from range(-500, 60000)
)

select
    place,
    sum(shock) over (order by place rows 499 preceding) / 1000 as walk,
    {{ synthetic_uniform('luck', 'place') }} as luck,
from shocks
qualify place >= 0
