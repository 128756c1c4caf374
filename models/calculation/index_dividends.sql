-- The dividends that each index books, in yen: the forecast on the ex-date, and the difference to the actual on the
-- rulebook's true-up day. Both are on the ex-date's shares, so a true-up stands even if the stock has left or split.
with holdings as (
    select * from {{ ref('basket_holdings') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

taxes as (
    select * from {{ ref('withholding_taxes') }}
),

special_dividend_rules as (
    select * from {{ ref('event_rules') }}
    where event_type = 'special_dividend'
),

dividends as (
    select
        given.security_id,
        calendar.trading_date_from as ex_date,
        given.forecast_dps,
        given.actual_dps,
        given.actual_known_date,
        given.is_special
    from {{ ref('stg_dividends') }} as given
    inner join calendar on given.ex_date = calendar.calendar_date
),

earned as (
    select
        holdings.index_id,
        dividends.*,
        rules.rulebook,
        rules.true_up_lag_days,
        dividends.ex_date < rules.true_up_start_date as is_early,
        {{ add_days(
            'last_day(' ~ add_months('dividends.ex_date', 'rules.early_true_up_months - 1') ~ ')',
            'rules.early_true_up_day'
        ) }} as early_true_up_date,
        case when dividends.ex_date = holdings.start_date then holdings.entitled_shares else holdings.index_shares end
            as index_shares,
        -- Nomura footnote 11: early dividends count at the actual.
        case
            when rules.rulebook = 'nomura' and dividends.ex_date < rules.true_up_start_date
                then coalesce(dividends.actual_dps, dividends.forecast_dps)
            else coalesce(dividends.forecast_dps, dividends.actual_dps)
        end as ex_date_dps,
        coalesce(taxes.tax_rate, 0) as tax_rate
    from holdings
    inner join dividends
        on
            holdings.security_id = dividends.security_id
            and {{ within('dividends.ex_date', 'holdings.live_from', 'holdings.end_date') }}
    inner join rules on holdings.index_id = rules.index_id
    inner join runs on holdings.index_id = runs.index_id
    left join taxes
        on rules.rulebook = taxes.rulebook and {{ within('dividends.ex_date', 'taxes.start_date', 'taxes.end_date') }}
    where dividends.ex_date > runs.start_date
),

true_ups as (
    select
        earned.*,
        case
            -- Nomura 5.1.3: the month's end or, for results of its last day, the next month's.
            when earned.rulebook = 'nomura' then greatest(day_after.month_end_date, ex_day.month_end_date)
            -- TSE II.2: a fixed day under the early rule, and since then the first month-end that gives enough notice.
            when earned.rulebook = 'tse' and earned.is_early and earned.actual_known_date <= early_day.trading_date_from
                then early_day.trading_date_from
            when earned.rulebook = 'tse' then greatest(notice_ends.month_end_date, ex_day.month_end_date)
            -- Nikkei 5(1), and Bloomberg likewise: the next trading day.
            else greatest(known.next_trading_date, earned.ex_date)
        end as true_up_date
    from earned
    inner join calendar as known on earned.actual_known_date = known.calendar_date
    inner join calendar as day_after on known.next_trading_date = day_after.calendar_date
    inner join calendar as ex_day on earned.ex_date = ex_day.calendar_date
    left join calendar as early_day on earned.early_true_up_date = early_day.calendar_date
    {{ join_trading_day('notice_ends', 'known.trading_date_from', 'earned.true_up_lag_days') }}
    where earned.actual_dps <> earned.ex_date_dps
),

bookings as (
    select
        index_id,
        security_id,
        ex_date,
        ex_date as booking_date,
        false as is_true_up,
        -- Bloomberg 4: the price index has already reinvested a special dividend, through its divisor.
        is_special and rulebook in (select special_dividend_rules.rulebook from special_dividend_rules)
            as is_in_price_index,
        index_shares * ex_date_dps as amount,
        tax_rate
    from earned
    union all
    select
        index_id,
        security_id,
        ex_date,
        true_up_date as booking_date,
        true as is_true_up,
        false as is_in_price_index,
        index_shares * (actual_dps - ex_date_dps) as amount,
        tax_rate
    from true_ups
)

select
    bookings.index_id,
    bookings.security_id,
    bookings.ex_date,
    bookings.booking_date,
    bookings.is_true_up,
    case when bookings.is_in_price_index then 0 else bookings.amount end as gross_amount,
    bookings.amount * bookings.tax_rate as tax
from bookings
cross join horizon
where bookings.booking_date <= horizon.last_date
