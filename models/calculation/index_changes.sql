-- Each change to an index's shares or to a member's previous close, and the value that it adds at those closes.
-- The divisor absorbs that value. It runs one trading day past the data.
with baskets as (
    select * from {{ ref('index_baskets') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

ledger as (
    select * from {{ ref('basket_ledger') }}
),

prices as (
    select * from {{ ref('basket_prices') }}
),

swaps as (
    select
        baskets.*,
        rules.price_source
    from baskets
    inner join runs on baskets.index_id = runs.index_id
    inner join rules on baskets.index_id = rules.index_id
    where baskets.held_from > runs.start_date and baskets.held_from <= baskets.maintained_until
),

swapped_holdings as (
    select
        swaps.index_id,
        swaps.effective_date,
        holdings.security_id,
        holdings.index_shares,
        holdings.basket_number = swaps.basket_number as is_new,
        coalesce(prices.price, holdings.opening_price) as price
    from swaps
    inner join holdings
        on
            swaps.index_id = holdings.index_id
            and holdings.basket_number in (swaps.basket_number - 1, swaps.basket_number)
            and {{ within('swaps.rebalance_date', 'holdings.start_date', 'holdings.end_date') }}
    left join prices
        on
            swaps.price_source = prices.price_source
            and holdings.security_id = prices.security_id
            and swaps.rebalance_date = prices.trade_date
),

changes as (
    select
        index_id,
        effective_date,
        security_id,
        0 as leg_number,
        'rebalance' as event_type,
        null as related_security_id,
        max(case when not is_new then index_shares end) as shares_before,
        max(case when is_new then index_shares end) as shares_after,
        coalesce(max(case when not is_new then price end), max(price)) as price_before,
        coalesce(max(case when is_new then price end), max(price)) as price_after,
        null as coefficient_before,
        null as coefficient_after
    from swapped_holdings
    group by index_id, effective_date, security_id
    union all
    select
        index_id,
        ledger.effective_date,
        ledger.security_id,
        ledger.leg_number,
        ledger.event_type,
        ledger.related_security_id,
        ledger.shares_before,
        ledger.shares_after,
        ledger.price_before,
        ledger.price_after,
        ledger.coefficient_before,
        ledger.coefficient_after
    from ledger
    inner join baskets using (index_id, basket_number)
    inner join runs using (index_id)
    where ledger.effective_date >= baskets.held_from and ledger.effective_date > runs.start_date
),

valued as (
    select
        changes.*,
        coalesce(shares_before * price_before, 0) as value_before,
        coalesce(shares_after * price_after, 0) as value_after
    from changes
    where
        shares_before is distinct from shares_after
        or price_before <> price_after
        or (event_type = 'coefficient_review' and coefficient_after <> coefficient_before)
)

select
    index_id,
    effective_date,
    security_id,
    leg_number,
    event_type,
    related_security_id,
    shares_before,
    shares_after,
    price_before,
    price_after,
    coefficient_before,
    coefficient_after,
    -- A split leaves the value alone, not merely within the last binary digit.
    case when abs(value_after - value_before) <= 1e-14 * value_before then 0 else value_after - value_before end
        as value_change
from valued
