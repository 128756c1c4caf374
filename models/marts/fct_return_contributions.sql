-- Each stock's part in each month's return. A day's gain or dividend, in yen, becomes index points at that day's rate.
-- Points add up over stocks and days with nothing left over, and ÷ the level at the month's start they are the return.
-- This is the only mart besides the reconciliation that reads the daily constituents, so it also keeps the month's
-- closing weights for the others.
{% set return_types = ['price', 'total', 'net'] %}

with constituents as (
    select * from {{ ref('fct_daily_constituents') }}
),

levels as (
    select * from {{ ref('daily_levels') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

dividends as (
    select * from {{ ref('index_dividends') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

steps as (
    select
        index_id,
        trade_date,
        levels.return_type,
        lag(levels.unrounded_level) over by_date / (divisors.opening_value - levels.deduction) as points_per_yen,
        divisors.market_value - divisors.value_at_opening_prices + levels.income as gain,
        levels.level,
        lag(levels.level, 1, levels.level) over by_date as previous_level
    from levels
    inner join divisors using (index_id, trade_date)
    window by_date as (partition by index_id, levels.return_type order by trade_date)
),

-- What the provider's rounding of shares, divisors and levels adds is shared among the members by weight.
rates as (
    select
        index_id,
        trade_date,
        {% for type in return_types %}
            {% for name, value in {
                'points_per_yen': 'points_per_yen',
                'rounding': 'level - previous_level - gain * points_per_yen',
                'previous_level': 'previous_level',
            }.items() %}
                max(case when return_type = '{{ type }}' then {{ value }} end) as {{ type }}_{{ name }},
            {% endfor %}
        {% endfor %}
        max(trade_date) over (partition by index_id, last_day(trade_date)) as month_end_date
    from steps
    group by index_id, trade_date
),

months as (
    select
        index_id,
        {% for type in return_types %}
            min_by({{ type }}_previous_level, trade_date) as {{ type }}_starting_level,
        {% endfor %}
        month_end_date
    from rates
    group by index_id, month_end_date
),

points as (
    select
        index_id,
        rates.month_end_date,
        constituents.security_id,
        {% for type in return_types %}
            constituents.index_shares * (constituents.price - constituents.opening_price)
            * rates.{{ type }}_points_per_yen + constituents.weight * rates.{{ type }}_rounding as {{ type }}_points,
        {% endfor %}
        case when trade_date = rates.month_end_date then constituents.weight end as closing_weight,
        case when trade_date = rates.month_end_date then constituents.price end as closing_price
    from constituents
    inner join rates using (index_id, trade_date)
    union all
    select
        dividends.index_id,
        rates.month_end_date,
        dividends.security_id,
        0 as price_points,
        {% for type, amount in {'total': 'gross_amount', 'net': 'gross_amount - dividends.tax'}.items() %}
            (dividends.{{ amount }}) * dividends.scale * rates.{{ type }}_points_per_yen as {{ type }}_points,
        {% endfor %}
        null as closing_weight,
        null as closing_price
    from dividends
    inner join rates on dividends.index_id = rates.index_id and dividends.booking_date = rates.trade_date
),

totals as (
    select
        index_id,
        month_end_date,
        security_id,
        {% for type in return_types %}
            {{ exact_sum(type ~ '_points', places=12) }} as {{ type }}_points,
        {% endfor %}
        max(closing_weight) as closing_weight,
        max(closing_price) as closing_price
    from points
    group by index_id, month_end_date, security_id
)

select
    index_id,
    month_end_date,
    totals.security_id,
    {% for type in return_types %}
        coalesce(totals.{{ type }}_points, 0) / months.{{ type }}_starting_level as {{ type }}_contribution,
    {% endfor %}
    {% for type in return_types %}
        case when months.{{ type }}_starting_level is not null then coalesce(totals.{{ type }}_points, 0) end
            as {{ type }}_points,
    {% endfor %}
    totals.closing_weight,
    totals.closing_price,
    horizon.data_source
from totals
inner join months using (index_id, month_end_date)
cross join horizon
