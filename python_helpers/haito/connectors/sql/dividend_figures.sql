-- Every figure that J-Quants has given for a payment, from summaries and from dividend notices, with its ex-date.
-- A summary's payments are recorded at the quarter-ends of the fiscal year; quarter 0 is its annual figure.
with statements as (
    select
        *,
        arg_max(year_end, filing_number) over (partition by security_id, year_start) as final_year_end,
    from dividend_statements
),

quarters as (
    select
        statements.*,
        quarters.quarter,
        if(quarters.quarter = 0, statements.annual, statements.payments[quarters.quarter]) as amount,
        if(
            quarters.quarter in (0, 4),
            statements.final_year_end,
            cast(statements.year_start + to_months(3 * quarters.quarter) as date) - 1
        ) as record_date,
    from statements
    cross join (select cast(unnest(range(5)) as integer) as quarter) as quarters
),

from_summaries as (
    select
        quarters.security_id,
        quarters.filing_number,
        quarters.known_date,
        quarters.year_end,
        quarters.quarter,
        quarters.amount,
        calendar.ex_date,
        'summary' as source,
        quarters.is_result or quarters.paid[quarters.quarter] is not null as is_actual,
    from quarters
    inner join calendar on quarters.record_date = calendar.calendar_date
    where quarters.amount >= 0 and (quarters.quarter in (0, 4) or quarters.record_date < quarters.final_year_end)
),

notices as (
    select
        jquants_notices.* exclude (ex_date),
        coalesce(jquants_notices.ex_date, calendar.ex_date) as stated_ex_date,
        coalesce(jquants_notices.original_number, jquants_notices.notice_number) as thread,
        row_number() over (
            order by jquants_notices.known_date, jquants_notices.known_time, jquants_notices.notice_number
        ) as filing_number,
    from jquants_notices
    left join calendar on jquants_notices.record_date = calendar.calendar_date
),

-- A revision may move the date of the notice it revises, and a deletion withdraws it.
from_notices as (
    select
        security_id,
        filing_number,
        known_date,
        amount,
        'notice' as source,
        least(coalesce(special_amount, 0), amount) as special_amount,
        result_code = 1 as is_actual,
        arg_max(stated_ex_date, filing_number) over threads as ex_date,
        arg_max(status_code, filing_number) over threads = 3 as is_deleted,
    from notices
    window threads as (partition by security_id, thread)
)

select
    *,
    false as is_deleted,
from from_summaries
union all by name
select * from from_notices
where ex_date is not null
