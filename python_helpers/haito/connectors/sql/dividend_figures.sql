-- Every figure that J-Quants has given for a payment, from summaries and from dividend notices, with its ex-date.
-- A summary's payments are recorded at the quarter-ends of the fiscal year; quarter 0 is its annual figure.
with payments as (
    select
        *,
        unnest(if(quarter = 4, [4, 0], [quarter])) as figure_quarter,
        unnest(if(quarter = 4, [amount, annual], [amount])) as figure
    from dividend_payments
),

from_summaries as (
    select
        security_id,
        filing_number,
        known_date,
        year_start,
        year_end,
        figure_quarter as quarter,
        figure as amount,
        written_amount,
        ex_date,
        is_actual,
        'summary' as source,
        0 as special_amount,
        false as is_deleted
    from payments
    where figure >= 0
),

notices as (
    select
        jquants_notices.security_id,
        jquants_notices.known_date,
        jquants_notices.status_code,
        jquants_notices.result_code,
        jquants_notices.amount,
        jquants_notices.is_undecided,
        jquants_notices.special_amount,
        coalesce(jquants_notices.ex_date, calendar.ex_date) as stated_ex_date,
        coalesce(jquants_notices.original_number, jquants_notices.notice_number) as thread,
        row_number() over (
            order by jquants_notices.known_date, jquants_notices.known_time, jquants_notices.notice_number
        ) as filing_number
    from jquants_notices
    left join calendar on jquants_notices.record_date = calendar.calendar_date
),

-- A revision may move the date of the notice that it revises.
threads as (
    select
        *,
        arg_max(stated_ex_date, filing_number) over by_thread as ex_date,
        arg_max(status_code, filing_number) over by_thread <> 3 as is_live,
        max(known_date) over by_thread as last_known_date
    from notices
    window by_thread as (partition by security_id, thread)
),

-- A deletion before the ex-date withdraws the payment. A later one makes the actual zero, unless another notice stands.
from_notices as (
    select
        security_id,
        filing_number,
        known_date,
        ex_date,
        'notice' as source,
        is_undecided and status_code <> 3 as is_undecided,
        if(status_code = 3, 0, amount) as amount,
        if(status_code = 3, 0, least(coalesce(special_amount, 0), amount)) as special_amount,
        if(is_live, result_code = 1, status_code = 3) as is_actual,
        not is_live and last_known_date < ex_date as is_deleted
    from threads
    qualify status_code <> 3 or not bool_or(is_live) over (partition by security_id, ex_date)
)

select * from from_summaries  -- noqa: AM07
union all by name
select * from from_notices
where ex_date is not null
