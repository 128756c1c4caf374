-- Each review's target weights, and each day's weights, add up to 1.
with totals as (
    select
        index_id,
        base_date as weighed_on,
        sum(target_weight) as total
    from {{ ref('fct_review_constituents') }}
    group by index_id, base_date
    union all
    select
        index_id,
        trade_date as weighed_on,
        sum(weight) as total
    from {{ ref('fct_daily_constituents') }}
    group by index_id, trade_date
)

select * from totals
where abs(total - 1) > 1e-9
