-- Each trading day on which a security's share count differs from the day before's by a share or more that no split
-- explains. Of the rows that take effect on one day, the last counts. Both counts are on that day's shares.
with shares as (
    select
        given.*,
        {{ trading_day_from('given.effective_date') }} as trade_date
    from {{ ref('market_shares') }} as given
),

days as (
    select
        security_id,
        trade_date,
        max(effective_date) as effective_date,
        max_by(share_basis_date, effective_date) as basis_date,
        max_by(shares_outstanding, effective_date) as shares_outstanding
    from shares
    group by security_id, trade_date
),

steps as (
    select
        days.*,
        lag(days.effective_date) over by_date as previous_date,
        lag(days.basis_date) over by_date as previous_basis_date,
        lag(days.shares_outstanding) over by_date as previous_count
    from days
    window by_date as (partition by days.security_id order by days.trade_date)
),

restated as (
    select
        security_id,
        trade_date,
        previous_date,
        previous_count * {{ split_factor('steps.security_id', 'steps.previous_basis_date', 'steps.trade_date') }}
            as count_before,
        shares_outstanding * {{ split_factor('steps.security_id', 'steps.basis_date', 'steps.trade_date') }}
            as count_after
    from steps
)

select * from restated
where round(abs(count_after - count_before), 3) >= 1
