-- In every month and return type, the stocks' contributions add up to the change in the published level.
with levels as (
    select * from {{ ref('fct_index_levels') }}
    where is_trading_day
),

contributions as (
    select
        index_id,
        month_end_date,
        sum(price_contribution) as price_return,
        sum(total_contribution) as total_return,
        sum(net_contribution) as net_return
    from {{ ref('fct_return_contributions') }}
    group by index_id, month_end_date
),

months as (
    select
        index_id,
        return_type,
        max(trade_date) as month_end_date,
        min_by(level, trade_date) as first_level,
        max_by(level, trade_date) as last_level
    from levels
    group by index_id, return_type, last_day(trade_date)
),

compared as (
    select
        index_id,
        month_end_date,
        months.return_type,
        months.last_level / lag(months.last_level, 1, months.first_level) over by_month - 1 as index_return,
        case months.return_type
            when 'price' then contributions.price_return
            when 'total' then contributions.total_return
            when 'net' then contributions.net_return
        end as contributed
    from months
    left join contributions using (index_id, month_end_date)
    window by_month as (partition by index_id, months.return_type order by month_end_date)
)

select * from compared
where not coalesce(abs(contributed - index_return) < 1e-8, false)
