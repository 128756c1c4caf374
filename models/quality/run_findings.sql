-- What shows only once parameters, review dates and prices are resolved: contradictions, and indices that cannot be
-- built. The baskets depend on this model, so when its test fails, `dbt build` runs no review.
{% set is_named = var('haito_indices', []) | length > 0 %}

with rules as (
    select * from {{ ref('index_rules') }}
),

runs as (
    select * from {{ ref('index_runs') }}
    where is_built
),

schedule as (
    select * from {{ ref('review_schedule') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

overrides as (
    select * from {{ ref('stg_overrides') }}
),

portfolio_weights as (
    select * from {{ ref('stg_portfolio_weights') }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
),

actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

blocks as (
    select * from {{ ref('price_blocks') }}
    where price_count > 0
),

conflicts as (
    {% for lower, upper in [
        ('top_rank', 'member_count'), ('top_rank', 'buffer_rank'), ('min_members', 'member_count'),
        ('group_a_share', 'group_b_share'), ('stock_percent_min', 'stock_percent_max'),
        ('reit_percent_min', 'reit_percent_max'),
    ] %}
        select
            index_id,
            {{ sentence(lower ~ ' ({' ~ lower ~ '}) is above ' ~ upper ~ ' ({' ~ upper ~ '})') }} as problem
        from rules
        where {{ lower }} > {{ upper }}
        union all
    {% endfor %}
    select
        index_id,
        {{ sentence('review_interval_months ({review_interval_months}) does not divide 12') }} as problem
    from rules
    where 12 % review_interval_months <> 0
    union all
    select
        index_id,
        {{ sentence(
            'two stock portfolios of {stock_percent_min} to {stock_percent_max} percent and two REIT portfolios of
            {reit_percent_min} to {reit_percent_max} cannot sum to 100'
        ) }} as problem
    from rules
    where 2 * (stock_percent_min + reit_percent_min) > 100 or 2 * (stock_percent_max + reit_percent_max) < 100
),

-- An index's own rows only: a variant with other review dates may inherit rows that fit none of them.
review_rows as (
    select
        'overrides' as table_name,
        index_id,
        security_id,
        base_date
    from overrides
    where action <> 'remove'
    union
    select
        'portfolio_weights' as table_name,
        index_id,
        null as security_id,
        base_date
    from portfolio_weights
),

-- The last day of data is the base date of the outlook.
rows_off_review as (
    select
        review_rows.*,
        schedule.base_date as nearest_base_date
    from review_rows
    inner join runs on review_rows.index_id = runs.index_id
    inner join schedule on review_rows.index_id = schedule.index_id
    cross join horizon
    where
        review_rows.base_date >= least(runs.start_date, runs.first_base_date)
        and review_rows.base_date < horizon.last_date
    qualify row_number() over (
        partition by review_rows.table_name, review_rows.index_id, review_rows.security_id, review_rows.base_date
        order by abs({{ days_between('review_rows.base_date', 'schedule.base_date') }}), schedule.base_date
    ) = 1
),

payments as (
    select
        'dividends' as table_name,
        security_id,
        ex_date,
        greatest(forecast_dps, actual_dps) as amount
    from dividends
    union all
    select
        'corporate_actions' as table_name,
        security_id,
        ex_date,
        amount
    from actions
    where action_type in ('capital_return', 'spin_off')
),

payouts as (
    select
        payments.security_id,
        calendar.previous_trading_date as price_date,
        min(payments.ex_date) as ex_date,
        min(payments.table_name) as table_name,
        {{ exact_sum('payments.amount') }} as amount
    from payments
    inner join calendar on payments.ex_date = calendar.calendar_date
    cross join horizon
    where calendar.previous_trading_date between horizon.first_date and horizon.last_date
    group by payments.security_id, calendar.previous_trading_date
),

-- Only a payout that is large against the prices around it, or has none near it, needs its exact close.
large_payouts as (
    select
        payouts.*,
        'composite' as price_source
    from payouts
    where not exists (
        select 1
        from blocks
        where
            blocks.security_id = payouts.security_id
            and blocks.block_number = {{ day_block('payouts.price_date') }}
            and blocks.low > 4 * payouts.amount
    )
),

closes as (
    {{ prices_on('large_payouts', ref('market_prices')) }}
),

priced_payouts as (
    select
        large_payouts.*,
        closes.price
    from large_payouts
    inner join closes on large_payouts.security_id = closes.security_id and large_payouts.price_date = closes.price_date
    -- A price carried below zero is the fault of an earlier payout.
    where closes.price > 0
)

select
    {{ finding(
        'error', 'conflicting_parameters', 'index_variants',
        'For {index_id}, {problem}. Change that in index_variants or haito_parameters.',
        index_id='index_id'
    ) }}
from conflicts

union all
select
    {{ finding(
        'error', 'no_such_review', '{table_name}',
        "{coalesce('The row of ' || security_id || ' has', 'Rows have')} the base_date {base_date}, on which {index_id}
        has no review. Use a review's base date: the nearest is {nearest_base_date}.",
        index_id='index_id', security_id='security_id', day='base_date'
    ) }}
from rows_off_review
where base_date <> nearest_base_date

union all
select
    {{ finding(
        'error', 'payout_above_price', '{table_name}',
        '{security_id} has {count(*)} payout(s) of its whole price or more, first ¥{min_by(amount, ex_date)} on
        {min(ex_date)} after a close of ¥{round(min_by(price, ex_date), 2)}. Give yen per share held at that close.',
        security_id='security_id', day='min(ex_date)'
    ) }}
from priced_payouts
where amount >= price
group by table_name, security_id

union all
select
    {{ finding(
        'error' if is_named else 'warning', 'index_skipped', none,
        '{index_id} ' ~ ('cannot be built' if is_named else 'is skipped') ~ '. {skip_reason}',
        index_id='index_id'
    ) }}
from {{ ref('index_runs') }}
where not is_built
