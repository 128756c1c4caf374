-- The demo's dividends: an interim and a year-end one, and the script's special ones. A year-end dividend
-- is approved twelve weeks after the year-end, at a meeting whose day is given with the results.
-- The record date is the month's last trading day. Settlement took three days until July 2019, and two since; until
-- November 2009 it took one more over a record date. A company stops paying once the end of its listing is announced.
with calendar as (
    select * from {{ ref('synthetic_calendar') }}
),

companies as (
    select * from {{ ref('synthetic_companies') }}
),

periods as (
    select * from {{ ref('synthetic_periods') }}
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

record_days as (
    select
        last_day(trade_date) as month_end,
        max(day_number) - case
            when month_end < date '2009-11-14' then 3
            when month_end < date '2019-07-16' then 2
            else 1
        end as ex_day
    from calendar
    group by month_end
),

payments as (
    select
        security_id,
        last_day(fiscal_period_end - interval 6 month) as month_end,
        interim_dps as forecast_dps,
        interim_dps as actual_dps,
        month_end + 40 as declared_date,
        null as meeting_date
    from periods
    union all
    select
        security_id,
        fiscal_period_end as month_end,
        revised_year_end_dps as forecast_dps,
        actual_year_end_dps as actual_dps,
        report_date as declared_date,
        fiscal_period_end + 84 as meeting_date
    from periods
),

dated as (
    select
        payments.*,
        ex_days.trade_date as ex_date,
        {{ synthetic_if_past('declared.trade_date') }} as actual_known_date,
        meeting.trade_date as approved_date
    from payments
    inner join record_days on payments.month_end = record_days.month_end
    inner join calendar as ex_days on record_days.ex_day = ex_days.day_number and ex_days.is_open
    inner join calendar as declared on payments.declared_date = declared.calendar_date
    left join calendar as meeting on payments.meeting_date = meeting.calendar_date
    inner join companies on payments.security_id = companies.security_id
    anti join actions
        on
            payments.security_id = actions.security_id and actions.event = 'relisting'
            and ex_days.trade_date between actions.known_date and actions.effective_date
    where
        payments.forecast_dps > 0
        and ex_days.trade_date > companies.listing_date and ex_days.trade_date < companies.ending_known_date
        and ex_days.trade_date <= {{ synthetic_last_date() }} + 30  -- a vendor lists the coming month's too
)

select
    dated.security_id,
    dated.ex_date,
    round(dated.forecast_dps / coalesce(actions.split_multiple, 1), 2) as forecast_dps,
    if(dated.actual_known_date is null, null, round(dated.actual_dps / coalesce(actions.split_multiple, 1), 2))
        as actual_dps,
    dated.actual_known_date,
    false as is_special,
    if(dated.actual_known_date is null, null, dated.approved_date) as approved_date
from dated
asof left join actions on dated.security_id = actions.security_id and dated.ex_date > actions.ex_date
union all
select
    security_id,
    ex_date,
    amount as forecast_dps,
    amount as actual_dps,
    known_date as actual_known_date,
    true as is_special,
    null as approved_date
from actions
where event = 'special_dividend'
