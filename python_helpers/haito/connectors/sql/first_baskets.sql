-- The given basket that each index starts from, where that is sure without its review dates: its opening basket, or
-- else its first official one within the prices, if no review has its inputs before that.
with variants as (
    select distinct
        index_id,
        based_on
    from own.index_variants
),

first_officials as (
    select
        baskets.index_id,
        min(baskets.as_of_date) as as_of_date
    from final_official_baskets as baskets
    inner join calendar on baskets.as_of_date = calendar.calendar_date
    anti join final_opening_constituents using (index_id)
    where
        coalesce(baskets.weight, baskets.index_shares) is not null
        and calendar.close_date >= (select min(known_prices.trade_date) from known_prices)
        and calendar.close_date <= (select max(known_prices.trade_date) from known_prices)
    group by all
),

starts as (
    select
        index_id,
        max(as_of_date) as as_of_date,
        'opening' as kind
    from final_opening_constituents
    where coalesce(weight, index_shares) is not null
    group by all
    union all
    select
        first_officials.index_id,
        first_officials.as_of_date,
        'official' as kind
    from first_officials
    left join variants using (index_id)
    left join input_starts on coalesce(variants.based_on, first_officials.index_id) = input_starts.index_id
    where coalesce(first_officials.as_of_date <= input_starts.first_date, true)
)

select
    starts.*,
    calendar.close_date
from starts
inner join calendar on starts.as_of_date = calendar.calendar_date
