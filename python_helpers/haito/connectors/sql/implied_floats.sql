-- Free float implied by TOPIX weights: an issue's weight over its full market value is its float times a constant.
-- The file does not give the constant, so the issue at the 99th percentile is taken as all float. The ratios are right
-- in proportion to each other, and include TOPIX's liquidity and phase-out factors.
with closes as (
    select * from known_prices
    where close > 0 and security_id in (select topix_weights.security_id from topix_weights)
),

valued as (
    select
        topix_weights.security_id,
        topix_weights.list_date,
        topix_weights.weight / (
            closes.close * known_shares.shares_outstanding
            * split_factor(topix_weights.security_id, known_shares.share_basis_date, closes.trade_date)
        ) as weight_per_yen
    from topix_weights
    asof inner join closes
        on topix_weights.security_id = closes.security_id and topix_weights.list_date >= closes.trade_date
    asof inner join known_shares
        on
            topix_weights.security_id = known_shares.security_id
            and topix_weights.list_date >= known_shares.effective_date
    where topix_weights.weight > 0 and topix_weights.list_date - closes.trade_date <= 7
)

select
    security_id,
    list_date as effective_date,
    least(
        1, greatest(1e-6, round(weight_per_yen / quantile_disc(weight_per_yen, 0.99) over (partition by list_date), 6))
    )
        as free_float_ratio
from valued
