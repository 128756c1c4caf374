-- Baskets valued at a close, whether held or pending: every one on the last day of data, and both the old and the new
-- on each day from a review's announcement to its swap.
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

prices as (
    select * from {{ ref('basket_prices') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
    where is_trading_day
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

-- The review that starts an index replaces nothing. `distinct` makes DuckDB find these days before it joins to them.
notice_days as (
    select distinct
        baskets.index_id,
        baskets.basket_number,
        calendar.calendar_date as trade_date
    from baskets
    inner join runs on baskets.index_id = runs.index_id
    cross join horizon
    inner join calendar
        on
            greatest(least(baskets.announcement_date, baskets.rebalance_date), baskets.base_date, runs.start_date)
            <= calendar.calendar_date
            and least(baskets.rebalance_date, horizon.last_date) >= calendar.calendar_date
    where baskets.held_from > runs.start_date
),

-- The basket to be replaced is the last before it that has been chosen or given by that day.
swaps as (
    select
        notice_days.*,
        max(earlier.basket_number) as outgoing_basket
    from notice_days
    inner join baskets as earlier
        on
            notice_days.index_id = earlier.index_id
            and notice_days.basket_number > earlier.basket_number
            and notice_days.trade_date >= earlier.base_date
    group by notice_days.index_id, notice_days.basket_number, notice_days.trade_date
),

days as (
    select
        index_id,
        basket_number,
        trade_date,
        max(outgoing_basket) as outgoing_basket
    from (
        select * from swaps
        union all
        select
            index_id,
            outgoing_basket as basket_number,
            trade_date,
            null as outgoing_basket
        from swaps
        union all
        select
            baskets.index_id,
            baskets.basket_number,
            horizon.last_date as trade_date,
            null as outgoing_basket
        from baskets
        inner join horizon on baskets.maintained_until >= horizon.last_date
    ) as wanted
    group by index_id, basket_number, trade_date
),

held as (
    select
        days.*,
        holdings.security_id,
        holdings.index_shares,
        holdings.opening_price,
        rules.price_set
    from days
    inner join rules on days.index_id = rules.index_id
    inner join holdings
        on
            days.index_id = holdings.index_id
            and days.basket_number = holdings.basket_number
            and {{ within('days.trade_date', 'holdings.start_date', 'holdings.end_date') }}
),

priced as (
    select
        held.index_id,
        held.basket_number,
        held.outgoing_basket,
        held.outgoing_basket is not null as is_pro_forma,
        trade_date,
        security_id,
        held.index_shares,
        coalesce(prices.price, held.opening_price) as price
    from held
    left join prices using (price_set, security_id, trade_date)
),

totals as (
    select
        index_id,
        basket_number,
        trade_date,
        {{ exact_sum('index_shares * price') }} as market_value
    from priced
    group by index_id, basket_number, trade_date
)

select
    priced.*,
    priced.index_shares * priced.price / nullif(totals.market_value, 0) as weight
from priced
inner join totals using (index_id, basket_number, trade_date)
