-- One long random walk, from which every price path is cut. It is a single row of lists, as a look-up beats a join.
-- It is the sum of the last 500 shocks, so it moves by about 1 a day and yet stays in range for any number of years.
-- The shocks are whole numbers, so the sums are exact in any order.
with places as (
    select unnest(range(-500, 60000)) as place
),

walked as (
    select
        place,
        sum(cast(707 * {{ synthetic_bell('shock', 'place') }} as integer))
            over (order by place rows 499 preceding) as shocks
    from places
)

select
    list(shocks / 1000 order by place) as walk,
    list({{ synthetic_uniform('luck', 'place') }} order by place) as draws
from walked
where place > 0
