-- Which five stocks added most to each index's total return this year, and which five took most away?
with years as (
    select * from {{ ref('fct_index_performance') }}
    where return_type = 'total' and period_kind = 'calendar_year'
    qualify end_date = max(end_date) over (partition by index_id)
),

levels as (
    select * from {{ ref('fct_index_levels') }}
    where return_type = 'total'
),

months as (
    select * from {{ ref('fct_return_contributions') }}
),

-- Points add up over months, and contributions do not.
contributions as (
    select
        years.index_id,
        months.security_id,
        years.period_return,
        sum(months.total_points) / levels.level as contribution
    from years
    inner join levels on years.index_id = levels.index_id and years.start_date = levels.trade_date
    inner join months on years.index_id = months.index_id and years.start_date < months.month_end_date
    group by years.index_id, months.security_id, years.period_return, levels.level
)

select * from contributions
qualify
    row_number() over (partition by index_id order by contribution desc) <= 5
    or row_number() over (partition by index_id order by contribution asc) <= 5
order by index_id asc, contribution desc
