-- Baskets that cannot be valued. The daily marts depend on this model, so when its test fails, `dbt build` writes no
-- level.
with runs as (
    select * from {{ ref('index_runs') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

days_with_value as (
    select
        index_id,
        count(case when market_value > 0 and divisor is not null then 1 end) as valued_days,
        min(case when not coalesce(market_value > 0 and divisor is not null, false) then trade_date end) as first_gap,
        max(trade_date) as last_date
    from divisors
    where trade_date <= (select horizon.last_date from horizon)
    group by index_id
),

indices_without_value as (
    select
        index_id,
        coalesce(days_with_value.first_gap, days_with_value.last_date, runs.start_date) as from_date
    from runs
    left join days_with_value using (index_id)
    cross join horizon
    inner join calendar as first_day on runs.start_date = first_day.calendar_date
    inner join calendar as last_day on horizon.last_date = last_day.calendar_date
    where runs.is_built and coalesce(days_with_value.valued_days, 0) <= last_day.day_number - first_day.day_number
)

select
    {{ finding(
        'error', 'member_without_price', none,
        '{security_id} is a member of {index_id} on {min(start_date)}, but prices has no price for it on or before that
        day.',
        index_id='index_id', security_id='security_id', day='min(start_date)'
    ) }}
from holdings
where opening_price is null
group by index_id, security_id

union all
select
    {{ finding(
        'error', 'index_without_value', none,
        '{index_id} has no members, or none with any value, from about {from_date}. Its reviews show why in
        fct_review_decisions.',
        index_id='index_id', day='from_date'
    ) }}
from indices_without_value
