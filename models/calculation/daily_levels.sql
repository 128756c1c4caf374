-- Each trading day's level in each return type. The price level is market value ÷ divisor. The others are the price
-- level × what reinvesting dividends has added, by the provider's own formula.
with divisors as (
    select * from {{ ref('daily_divisors') }}
),

dividends as (
    select * from {{ ref('index_dividends') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

starting_levels as (
    select * from {{ ref('index_starting_levels') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

amounts as (
    select
        index_id,
        starting_levels.return_type,
        dividends.booking_date,
        dividends.is_true_up,
        ex_day.divisor,
        dividends.gross_amount - case when starting_levels.return_type = 'net' then dividends.tax else 0 end as amount
    from dividends
    inner join starting_levels using (index_id)
    inner join divisors as ex_day using (index_id)
    where dividends.ex_date = ex_day.trade_date and starting_levels.return_type <> 'price'
),

income as (
    select
        index_id,
        return_type,
        booking_date as trade_date,
        {{ exact_sum('case when is_true_up then 0 else amount end') }} as dividends,
        {{ exact_sum('case when is_true_up then amount else 0 end') }} as true_ups,
        {{ exact_sum('amount / divisor', places=18) }} as points
    from amounts
    group by index_id, return_type, booking_date
),

-- Nikkei 5(1) chains its published, rounded, price levels.
price_levels as (
    select
        divisors.*,
        rules.rulebook,
        rules.level_decimals,
        case
            when rules.rulebook = 'nikkei'
                then {{ round_half_up('divisors.market_value / divisors.divisor', 'rules.level_decimals') }}
            else divisors.market_value / divisors.divisor
        end as price_level
    from divisors
    inner join rules on divisors.index_id = rules.index_id
    cross join horizon
    where divisors.trade_date <= horizon.last_date
),

reinvestment as (
    select
        price_levels.*,
        return_type,
        starting_levels.level as starting_level,
        case
            when income.points is null then 1
            -- Nomura 5.1.3: dividends add to the market cap, and true-ups come off the base.
            when price_levels.rulebook = 'nomura'
                then
                    (1 + income.dividends / price_levels.market_value)
                    / (1 - income.true_ups / price_levels.opening_value)
            -- TSE II.2: both come off the base market value.
            when price_levels.rulebook = 'tse'
                then 1 / (1 - (income.dividends + income.true_ups) / price_levels.opening_value)
            -- Nikkei 5(1), and Bloomberg likewise: both add index points, at the ex-date's divisor.
            else 1 + income.points / price_levels.price_level
        end as growth
    from price_levels
    inner join starting_levels using (index_id)
    left join income using (index_id, return_type, trade_date)
),

levels as (
    select
        reinvestment.*,
        case
            when return_type = 'price' then price_level
            else
                starting_level * price_level
                / first_value(price_level) over (partition by index_id, return_type order by trade_date)
                * {{ running_product('growth', 'index_id, return_type', 'trade_date') }}
        end as unrounded_level
    from reinvestment
)

select
    index_id,
    trade_date,
    return_type,
    unrounded_level,
    coalesce({{ round_half_up('unrounded_level', 'level_decimals') }}, unrounded_level) as level
from levels
