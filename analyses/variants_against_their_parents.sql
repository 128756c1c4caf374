-- What does each variant's change do to the year's total return, to volatility and to turnover?
with variants as (
    select * from {{ ref('dim_indices') }}
    where based_on is not null
),

years as (
    select * from {{ ref('fct_index_performance') }}
    where return_type = 'total' and period_kind = 'calendar_year'
),

turnover as (
    select
        index_id,
        cast(year(rebalance_date) as string) as period,
        sum(one_way_turnover) as turnover
    from {{ ref('fct_review_turnover') }}
    group by index_id, year(rebalance_date)
),

measures as (
    select
        years.*,
        coalesce(turnover.turnover, 0) as turnover
    from years
    left join turnover using (index_id, period)
)

-- A year that only one of the two has in full is left out.
select
    variants.index_id,
    own.period,
    own.period_return - parent.period_return as extra_return,
    own.volatility - parent.volatility as extra_volatility,
    own.turnover - parent.turnover as extra_turnover,
    variants.changed_parameters
from variants
inner join measures as own on variants.index_id = own.index_id
inner join measures as parent
    on variants.based_on = parent.index_id and own.period = parent.period and own.start_date = parent.start_date
order by variants.index_id, own.period
