-- Each month's closing dividend yield: forward, from the members' forecasts, and trailing, from what the index booked.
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

daily_points as (
    select
        dividends.index_id,
        dividends.booking_date,
        {{ exact_sum('dividends.gross_amount / dividends.ex_date_divisor', places=18) }} as points
    from dividends
    group by dividends.index_id, dividends.booking_date
),

-- The year before a finished month is twelve whole months.
years as (
    select
        forward.*,
        case
            when forward.month_end_date = calendar.month_end_date
                then last_day({{ add_months('forward.month_end_date', -12) }})
            else {{ add_months('forward.month_end_date', -12) }}
        end as year_before
    from forward
    inner join calendar on forward.month_end_date = calendar.calendar_date
),

past_year as (
    select
        years.index_id,
        years.month_end_date,
        coalesce({{ exact_sum('daily_points.points', places=18) }}, 0) as points
    from years
    inner join runs on years.index_id = runs.index_id and years.year_before >= runs.start_date
    left join daily_points
        on
            years.index_id = daily_points.index_id
            and years.year_before < daily_points.booking_date
            and years.month_end_date >= daily_points.booking_date
    group by years.index_id, years.month_end_date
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
