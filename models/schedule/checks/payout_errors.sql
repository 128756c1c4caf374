-- Dividends and other payouts that come to a share's whole price.
{{ config(materialized='ephemeral') }}

with dividends as (
    select * from {{ ref('stg_dividends') }}
),

actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

blocks as (
    select * from {{ ref('price_blocks') }}
    where price_count > 0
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

-- A price carried below zero is the fault of an earlier payout.
priced_payouts as (
    select * from closes
    where price > 0
)

select
    {{ finding(
        'error', 'payout_above_price', '{table_name}',
        '{security_id} has {count of payouts: count(*)} of its whole price or more, first {yen: min_by(amount, ex_date)}
        on {min(ex_date)} after a close of {yen: min_by(price, ex_date)}. Give yen per share held at that close.',
        security_id='security_id', day='min(ex_date)'
    ) }}
from priced_payouts
where amount >= price
group by table_name, security_id
