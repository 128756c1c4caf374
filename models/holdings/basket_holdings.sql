-- Each basket's shares, as periods over which they do not change. `end_date` is the first day out.
with ledger as (
    select * from {{ ref('basket_ledger') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

-- Dividends are earned on the shares held before the day's capital changes.
day_ends as (
    select
        index_id,
        basket_number,
        security_id,
        effective_date as start_date,
        shares_after as index_shares,
        price_after as opening_price,
        coalesce(
            min_by(shares_before, case when order_in_day >= {{ order_in_day('capital_change') }} then leg_number end)
                over (partition by index_id, basket_number, security_id, effective_date),
            shares_after
        ) as entitled_shares
    from ledger
    qualify leg_number = max(leg_number) over (partition by index_id, basket_number, security_id, effective_date)
),

periods as (
    select
        day_ends.*,
        coalesce(
            lead(day_ends.start_date)
                over (partition by index_id, basket_number, day_ends.security_id order by day_ends.start_date),
            {{ add_days('baskets.maintained_until', 1) }}
        ) as end_date,
        baskets.held_from
    from day_ends
    inner join baskets using (index_id, basket_number)
)

select
    index_id,
    basket_number,
    security_id,
    start_date,
    end_date,
    index_shares,
    entitled_shares,
    opening_price,
    -- Before this day the basket is pending. It is null if the period ends first.
    case when held_from < end_date then greatest(start_date, held_from) end as live_from
from periods
where index_shares is not null
