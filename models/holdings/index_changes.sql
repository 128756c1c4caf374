-- Each change to an index's shares or to a member's previous close, and the value that it adds at those closes.
-- The divisor absorbs that value. It runs one trading day past the data.
with baskets as (
    select * from {{ ref('index_baskets') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

closes as (
    select * from {{ ref('basket_closes') }}
),

ledger as (
    select * from {{ ref('basket_ledger') }}
),

coefficients as (
    {{ rulebook_rows('coefficient_reviews', {
        'index_id': 'string', 'basket_number': 'bigint', 'security_id': 'string', 'leg_number': 'bigint',
        'event_type': 'string', 'coefficient_before': 'double', 'coefficient_after': 'double'
    }) }}
),

swaps as (
    select baskets.*
    from baskets
    inner join runs on baskets.index_id = runs.index_id
    where baskets.held_from > runs.start_date and baskets.held_from <= baskets.maintained_until
),

swapped_holdings as (
    select
        swaps.index_id,
        swaps.effective_date,
        closes.security_id,
        closes.index_shares,
        closes.price,
        closes.basket_number = swaps.basket_number as is_new
    from swaps
    inner join closes on swaps.index_id = closes.index_id and swaps.rebalance_date = closes.trade_date
    where closes.basket_number in (swaps.basket_number - 1, swaps.basket_number)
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
        security_id,
        leg_number,
        coalesce(coefficients.event_type, ledger.event_type) as event_type,
        ledger.related_security_id,
        ledger.shares_before,
        ledger.shares_after,
        ledger.price_before,
        ledger.price_after,
        coefficients.coefficient_before,
        coefficients.coefficient_after
    from ledger
    left join coefficients using (index_id, basket_number, security_id, leg_number)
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
    -- No divisor moves for a split, even where whole shares lose a fraction, nor for the last binary digit.
    case
        when event_type = 'split' or abs(value_after - value_before) <= 1e-14 * value_before then 0
        else value_after - value_before
    end as value_change
from valued
