-- The dividends that each index books, in yen: an amount on the ex-date, and the difference to the actual on the
-- true-up day. Both are on the ex-date's shares, so a true-up stands even if the stock has left or split.
-- `scale` turns those yen into the booking day's. A given basket may be of any size, so a true-up that crosses a swap
-- from or to one keeps its index points, under any rulebook.
with terms as (
    select * from {{ ref('dividend_terms') }}
    where index_shares is not null
),

taxes as (
    select * from {{ ref('withholding_taxes') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

given_swaps as (
    select
        index_id,
        effective_date
    from {{ ref('index_baskets') }}
    qualify is_given or lag(is_given) over (partition by index_id order by basket_number)
),

bookings as (
    select
        terms.*,
        ex_date as booking_date,
        false as is_true_up,
        index_shares * ex_date_dps as amount
    from terms
    union all
    select
        terms.*,
        true_up_date as booking_date,
        true as is_true_up,
        index_shares * (actual_dps - ex_date_dps) as amount
    from terms
    where actual_dps <> ex_date_dps
)

select
    bookings.index_id,
    bookings.security_id,
    bookings.ex_date,
    bookings.booking_date,
    bookings.is_true_up,
    case when bookings.is_in_price_index and not bookings.is_true_up then 0 else bookings.amount end as gross_amount,
    bookings.amount * coalesce(taxes.tax_rate, 0) as tax,
    ex_day.divisor as ex_date_divisor,
    case
        when bookings.counts_in_points or exists (
            select 1
            from given_swaps
            where
                given_swaps.index_id = bookings.index_id
                and given_swaps.effective_date > bookings.ex_date
                and given_swaps.effective_date <= bookings.booking_date
        ) then booking_day.divisor / ex_day.divisor
        else 1
    end as scale
from bookings
inner join horizon on bookings.booking_date <= horizon.last_date
inner join divisors as ex_day on bookings.index_id = ex_day.index_id and bookings.ex_date = ex_day.trade_date
inner join divisors as booking_day
    on bookings.index_id = booking_day.index_id and bookings.booking_date = booking_day.trade_date
left join taxes
    on bookings.rulebook = taxes.rulebook and {{ within('bookings.ex_date', 'taxes.start_date', 'taxes.end_date') }}
