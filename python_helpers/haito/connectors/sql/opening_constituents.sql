-- For each index, the basket last imported as its opening. A fund's shares are not on an index's scale, so where a file
-- has only those they become weights at that day's closes. Lacking a close, they stand as index shares.
with chosen as (
    select distinct
        candidates.index_id,
        candidates.as_of_date
    from store.opening_baskets as candidates
    inner join store.files as files using (file_id)
    qualify rank() over (
        partition by candidates.index_id
        order by files.import_number desc, candidates.as_of_date desc
    ) = 1
),

valued as (
    select
        opening_baskets.*,
        coalesce(opening_baskets.weight, opening_baskets.shares * known_prices.close) as holding_value
    from opening_baskets
    inner join chosen using (index_id, as_of_date)
    left join known_prices
        on
            opening_baskets.security_id = known_prices.security_id
            and opening_baskets.as_of_date = known_prices.trade_date
)

select
    index_id,
    as_of_date,
    security_id,
    count(holding_value) over baskets = count(*) over baskets as is_valued,
    if(is_valued, holding_value / sum(holding_value) over baskets, null) as weight,
    if(is_valued, null, shares) as index_shares
from valued
window baskets as (partition by index_id)
