-- The demo's share counts. They follow splits, rights and deals, and now and then a buyback or an offering.
with calendar as (
    select * from {{ ref('synthetic_calendar') }}
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

companies as (
    select * from {{ ref('synthetic_companies') }}
),

merger_issues as (
    select
        actions.related_security_id as security_id,
        actions.effective_date,
        round(actions.ratio * companies.opening_shares) as issued
    from actions
    inner join companies on actions.security_id = companies.security_id
    where actions.event = 'merger'
),

-- A new holding company or a spun-off child starts with the shares that it hands out.
handed_out as (
    select
        actions.related_security_id as security_id,
        sum(round(actions.ratio * (companies.opening_shares + coalesce(merger_issues.issued, 0)))) as issued
    from actions
    inner join companies on actions.security_id = companies.security_id
    left join merger_issues on actions.security_id = merger_issues.security_id
    where actions.event in ('share_transfer', 'spin_off')
    group by actions.related_security_id
),

-- One split takes effect on the 1st after its ex-date, so the count of the month-end between is on the old shares.
capital_changes as (
    select
        actions.security_id,
        companies.role = 'splitter' as is_late,
        if(is_late, last_day(actions.ex_date) + 1, actions.ex_date) as effective_date,
        if(actions.event = 'split', actions.ratio, 1 + actions.ratio) as multiple
    from actions
    inner join companies on actions.security_id = companies.security_id
    where actions.event in ('split', 'rights')
),

changes as (
    select
        companies.security_id,
        companies.listing_date as effective_date,
        coalesce(handed_out.issued, companies.opening_shares) as issued
    from companies
    left join handed_out on companies.security_id = handed_out.security_id
    union all by name
    select * from merger_issues
    union all by name
    select * exclude (is_late) from capital_changes
    union all by name
    select
        security_id,
        effective_date - 1 as effective_date
    from capital_changes
    where is_late
    union all by name
    select
        companies.security_id,
        calendar.trade_date as effective_date,
        {{ synthetic_choice('offering', 'security_id, trade_date', [0.98, 0.985, 0.99, 1.000001, 1.04]) }} as multiple
    from companies
    inner join calendar
        on day(calendar.calendar_date) = 25 and 1 + companies.serial % 12 = month(calendar.calendar_date)
    where
        companies.role in ('extra', 'giant', 'acquirer')
        and calendar.trade_date > companies.listing_date and calendar.trade_date < companies.ending_known_date
        and {{ synthetic_uniform('share_change', 'security_id, trade_date') }} < 0.4
)

select
    changes.security_id,
    changes.effective_date,
    round(sum(changes.issued) over so_far * list_product(list(coalesce(changes.multiple, 1)) over so_far))
        as shares_outstanding,
    round(companies.free_float_ratio * 20) / 20 as free_float_ratio,
    cast(if(companies.daily_turnover < 0.0005, 0.75, 1) as double) as topix_factor
from changes
inner join companies on changes.security_id = companies.security_id
where changes.effective_date <= {{ synthetic_last_date() }}
window so_far as (partition by changes.security_id order by changes.effective_date, changes.multiple)
qualify row_number() over (
    partition by changes.security_id, changes.effective_date order by changes.multiple desc nulls first
) = 1
