-- TSE II.4(2) steps 4 to 7: an issue's weight is its portfolio's × its own within it. Its coefficient is that weight ÷
-- its share of the members' listed market cap, at the prices of six trading days before the effective date.
-- Until those days come, the last day of data stands in for them.
with issue_weights as (
    select * from {{ ref('tse_issue_weights') }}
),

optimised as (
    select * from {{ ref(optimiser_model()) }}
),

given as (
    select
        index_id,
        base_date as cutoff_date,
        portfolio,
        weight_percent
    from (
        {{ inherited_rows(ref('stg_portfolio_weights'), ['base_date', 'portfolio', 'weight_percent'], ['base_date']) }}
    ) as inherited
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

held as (
    select distinct
        index_id,
        basket_number,
        portfolio
    from issue_weights
),

-- The weight of an empty portfolio is shared among the others.
portfolios as (
    select
        index_id,
        basket_number,
        portfolio,
        coalesce(given.weight_percent, optimised.weight_percent)
        / sum(cast(coalesce(given.weight_percent, optimised.weight_percent) as double))
            over (partition by index_id, basket_number) as portfolio_weight
    from held
    inner join optimised using (index_id, basket_number, portfolio)
    inner join baskets using (index_id, basket_number)
    left join given using (index_id, cutoff_date, portfolio)
),

members as (
    select
        issue_weights.*,
        portfolios.portfolio_weight,
        portfolios.portfolio_weight * issue_weights.weight as target_weight,
        baskets.base_date,
        baskets.effective_date > horizon.last_date as is_provisional,
        rules.price_source,
        rules.max_coefficient,
        rules.coefficient_decimals,
        greatest(least(pricing_day.calendar_date, horizon.last_date), baskets.base_date) as price_date,
        least(coalesce(baskets.effective_date, baskets.base_date), horizon.next_date) as shares_date
    from issue_weights
    inner join portfolios using (index_id, basket_number, portfolio)
    inner join baskets using (index_id, basket_number)
    inner join rules using (index_id)
    cross join horizon
    {{ join_trading_day('pricing_day', 'baskets.effective_date', '-rules.pricing_days') }}
),

prices as (
    {{ prices_on('members', ref('market_prices')) }}
),

shares as (
    {{ shares_on('members') }}
),

priced as (
    select
        prices.*,
        shares.shares_outstanding,
        prices.price / {{ split_factor('prices.security_id', 'prices.price_date', 'prices.shares_date') }}
            as restated_price,
        {{ split_factor('prices.security_id', 'prices.base_date', 'prices.shares_date') }} as splits_since_base_date
    from prices
    inner join shares using (security_id, shares_date)
    where prices.price is not null
),

unrounded as (
    select
        priced.*,
        target_weight
        * {{ exact_sum('shares_outstanding * restated_price', 'over (partition by index_id, basket_number)') }}
        / (shares_outstanding * restated_price) as exact_coefficient
    from priced
),

-- II.4(1): if a coefficient would pass the largest allowed, all shrink alike, which leaves the weights as they are.
coefficients as (
    select
        *,
        {{ round_within(
            'exact_coefficient * least(1, max_coefficient / largest_exact)', 'coefficient_decimals', 'max_coefficient'
        ) }} as coefficient
    from (
        select
            unrounded.*,
            max(exact_coefficient) over (partition by index_id, basket_number) as largest_exact
        from unrounded
    ) as compared
)

select
    index_id,
    basket_number,
    security_id,
    restated_price as price,
    portfolio,
    portfolio_weight,
    portfolio_weight * uncapped_weight as uncapped_weight,
    portfolio_weight * weight_cap as weight_cap,
    is_capped,
    is_cap_met,
    target_weight,
    coefficient,
    coefficient * shares_outstanding as index_shares,
    splits_since_base_date,
    is_provisional
from coefficients
