-- A row for each statement and quarter-end of its year, blank or not, per share held before the payment's ex-date.
-- Some companies restate a past payment for a later split. It is restated if that split turns it back into the figure
-- last given before the split, or first given after it.
with statements as (
    select
        *,
        arg_max(year_end, filing_number) over (partition by security_id, year_start) as final_year_end
    from dividend_statements
),

quarters as (
    select
        statements.* exclude (statements.paid, statements.payments),
        quarters.quarter,
        statements.payments[quarters.quarter] as written_amount,
        statements.is_result or statements.paid[quarters.quarter] is not null as is_actual,
        if(
            quarters.quarter = 4,
            statements.final_year_end,
            cast(statements.year_start + to_months(3 * quarters.quarter) as date) - 1
        ) as record_date
    from statements
    cross join unnest([1, 2, 3, 4]) as quarters (quarter)
),

dated as (
    select
        quarters.*,
        calendar.ex_date,
        split_factor(quarters.security_id, least(calendar.ex_date - 1, quarters.known_date), quarters.known_date)
            as later_split
    from quarters
    inner join calendar on quarters.record_date = calendar.calendar_date
    where quarters.quarter = 4 or quarters.record_date < quarters.final_year_end
),

compared as (
    select
        *,
        last_value(if(later_split = 1, written_amount, null) ignore nulls) over earlier as before_split,
        first_value(if(later_split = 1, null, written_amount) ignore nulls) over earlier as after_split,
        nullif(written_amount * later_split, 0) as undone
    from dated
    window
        earlier as (
            partition by security_id, year_start, quarter
            order by filing_number
            rows between unbounded preceding and 1 preceding
        )
)

select
    * exclude (before_split, after_split, undone),
    case
        when later_split = 1 or undone is null then written_amount
        when abs(after_split / later_split - written_amount) <= 0.01 then after_split
        when abs(before_split / later_split - written_amount) <= 0.01 then before_split
        -- The forecast was not quite what was paid.
        when abs(ln(later_split)) > 0.4 and abs(before_split / undone - 1) < 0.15 then undone
        else written_amount
    end as amount
from compared
