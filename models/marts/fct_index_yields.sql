-- Each month's closing dividend yield: forward, from the members' forecasts, and trailing, from what the index booked.
{% set drift_days = 7 %}

with members as (
    select * from {{ ref('fct_return_contributions') }}
    where closing_weight is not null
),

securities as (
    select * from {{ ref('market_securities') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

dividends as (
    select * from {{ ref('index_dividends') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

requests as (
    select
        members.*,
        members.month_end_date as forecast_date,
        case when securities.security_type = 'reit' then 'company' else rules.forecast_provider end
            as preferred_provider
    from members
    inner join rules on members.index_id = rules.index_id
    left join securities
        on
            members.security_id = securities.security_id
            and {{ within('members.month_end_date', 'securities.effective_date', 'securities.end_date') }}
),

forecasts as (
    select * from ({{ forecasts_on('requests') }}) as open_periods
    where period_number = 1
),

forward as (
    select
        requests.index_id,
        requests.month_end_date,
        requests.data_source,
        {{ exact_sum('requests.closing_weight * forecasts.annual_dps / requests.closing_price', places=18) }} as income,
        {{ exact_sum('case when forecasts.annual_dps is not null then requests.closing_weight else 0 end', places=18) }}
            as coverage
    from requests
    left join forecasts using (security_id, forecast_date, preferred_provider)
    group by requests.index_id, requests.month_end_date, requests.data_source
),

bookings as (
    select
        index_id,
        security_id,
        booking_date,
        is_true_up,
        gross_amount / ex_date_divisor as points
    from dividends
),

daily_points as (
    select
        index_id,
        booking_date,
        {{ exact_sum('points', places=18) }} as points
    from bookings
    group by index_id, booking_date
),

-- The year before a finished month is twelve whole months. Most ex-dates are set from the month's end, so the year
-- before an unfinished month starts as many trading days from the end of its own.
years as (
    select
        forward.index_id,
        forward.month_end_date,
        forward.month_end_date < today.month_end_date as is_unfinished,
        case
            when forward.month_end_date = today.month_end_date then month_before.calendar_date
            else greatest(same_day.calendar_date, last_day({{ add_months('forward.month_end_date', -13) }}))
        end as year_before
    from forward
    inner join calendar as today on forward.month_end_date = today.calendar_date
    inner join calendar as month_end on today.month_end_date = month_end.calendar_date
    inner join calendar as month_before
        on last_day({{ add_months('forward.month_end_date', -12) }}) = month_before.calendar_date
    left join calendar as same_day
        on
            same_day.is_trading_day
            and month_before.day_number - month_end.day_number + today.day_number = same_day.day_number
),

last_payments as (
    select
        index_id,
        security_id,
        max(booking_date) as ex_date
    from bookings
    where not is_true_up
    group by index_id, security_id
),

-- An ex-date may still drift by a few days. So a dividend of that month last year stops counting once this year's has
-- taken its place, and a member's counts for up to a week longer if it has not.
near_start as (
    select
        years.index_id,
        years.month_end_date,
        bookings.points,
        bookings.booking_date > years.year_before as is_within_year,
        members.security_id is not null as is_member,
        last_payments.ex_date >= {{ add_days(add_months('bookings.booking_date', 12), -drift_days) }} as is_renewed
    from years
    inner join bookings
        on
            years.index_id = bookings.index_id
            and last_day({{ add_months('years.month_end_date', -12) }}) = last_day(bookings.booking_date)
    inner join last_payments
        on bookings.index_id = last_payments.index_id and bookings.security_id = last_payments.security_id
    left join members
        on
            years.index_id = members.index_id
            and years.month_end_date = members.month_end_date
            and bookings.security_id = members.security_id
    where
        years.is_unfinished
        and not bookings.is_true_up
        and bookings.booking_date >= {{ add_days('years.year_before', -drift_days) }}
),

counted as (
    select
        years.index_id,
        years.month_end_date,
        daily_points.points
    from years
    inner join daily_points
        on
            years.index_id = daily_points.index_id
            and years.year_before < daily_points.booking_date
            and years.month_end_date >= daily_points.booking_date
    union all
    select
        index_id,
        month_end_date,
        case
            when is_within_year and is_renewed then -points
            when not is_within_year and not is_renewed and is_member then points
        end as points
    from near_start
),

past_year as (
    select
        index_id,
        month_end_date,
        coalesce({{ exact_sum('counted.points', places=18) }}, 0) as points
    from years
    inner join runs using (index_id)
    left join counted using (index_id, month_end_date)
    where years.year_before >= runs.start_date
    group by index_id, month_end_date
)

select
    forward.index_id,
    forward.month_end_date,
    forward.income / nullif(forward.coverage, 0) as forecast_yield,
    forward.coverage as forecast_coverage,
    past_year.points * divisors.divisor / divisors.market_value as trailing_yield,
    forward.data_source
from forward
inner join divisors on forward.index_id = divisors.index_id and forward.month_end_date = divisors.trade_date
left join past_year on forward.index_id = past_year.index_id and forward.month_end_date = past_year.month_end_date
