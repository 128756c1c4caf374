-- Opening and official baskets as weights. A fund's shares are not on an index's scale, so where a file has only those
-- they become weights at that day's closes. Lacking a close, they stand as index shares.
with given as (
    select
        *,
        true as is_opening
    from opening_baskets
    union all by name
    select
        *,
        false as is_opening
    from given_baskets
),

valued as (
    select
        given.*,
        coalesce(given.weight, given.shares * known_prices.close) as holding_value
    from given
    left join calendar on given.as_of_date = calendar.calendar_date
    left join known_prices
        on given.security_id = known_prices.security_id and calendar.close_date = known_prices.trade_date
)

select
    is_opening,
    index_id,
    as_of_date,
    security_id,
    count(holding_value) over baskets = count(*) over baskets as is_valued,
    if(is_valued, holding_value / sum(holding_value) over baskets, null) as weight,
    if(is_valued, null, shares) as index_shares
from valued
window baskets as (partition by is_opening, index_id, as_of_date)
