-- What the market knew of each security in view at each snapshot. A delisted security has no price, and
-- a relisted one has none from its earlier listing.
with securities as (
    select * from {{ ref('review_securities') }}
),

liquidity as (
    select * from {{ ref('review_liquidity') }}
),

forecasts as (
    select * from {{ ref('review_forecasts') }}
    where period_number = 1
),

requests as (
    select
        snapshot_id,
        price_source,
        security_id,
        base_date as price_date,
        base_date as shares_date
    from securities
    where not is_delisted
),

prices as (
    {{ prices_on('requests', ref('review_price_stretches')) }}
),

shares as (
    {{ shares_on('requests') }}
)

select
    securities.snapshot_id,
    securities.security_id,
    securities.parent_id,
    securities.is_only_watched,
    securities.relisted_on,
    securities.security_type,
    securities.issuer_id,
    securities.bics_code,
    securities.is_in_financial_sector,
    coalesce(securities.fiscal_year_end_month, month(forecasts.fiscal_period_end)) as fiscal_year_end_month,
    prices.price,
    prices.priced_on,
    coalesce(liquidity.average_traded_value, 0) as average_traded_value,
    shares.shares_outstanding,
    shares.free_float_ratio,
    shares.topix_factor,
    -- To the sen, so that equal caps tie.
    round(prices.price * shares.shares_outstanding * coalesce(shares.free_float_ratio, 1), 2) as float_cap,
    forecasts.fiscal_period_end as forecast_period_end,
    forecasts.provider as forecast_provider,
    forecasts.annual_dps,
    forecasts.pays_year_end_dividend,
    forecasts.analyst_count
from securities
left join prices
    on
        securities.snapshot_id = prices.snapshot_id
        and securities.security_id = prices.security_id
        and coalesce(securities.relisted_on <= prices.priced_on, true)
left join shares on securities.security_id = shares.security_id and securities.base_date = shares.shares_date
left join liquidity on securities.snapshot_id = liquidity.snapshot_id and securities.security_id = liquidity.security_id
left join forecasts on securities.snapshot_id = forecasts.snapshot_id and securities.security_id = forecasts.security_id
