-- What happens to which seat, and when: a script for the cast that repeats every three years (year 0 is 2024, 2021
-- and so on), and chance takeovers of small companies. An event is announced `lead_days` trading days before its date.
-- A spell runs from the announcement to the date. A seat that falls empty is filled `gap_days` trading days later.
with calendar as (
    select * from {{ ref('synthetic_calendar') }}
),

seats as (
    select * from {{ ref('synthetic_seats') }}
),

-- `size` is a ratio for a split, rights or warrants, the part paid in cash for a merger, and else a part of the price.
script (cycle_year, month_day, role, event, related_role, size, lead_days, gap_days) as (
    values
    -- Changes of capital. The splits fall between a base date and its effective date.
    (0, '08-20', 'splitter', 'spin_off', 'prompt_child', 0.15, 40, 0),
    (0, '08-20', 'prompt_child', 'takeover', null, 1.00, 40, 0),
    (0, '11-06', 'consolidator', 'spin_off', 'late_child', 0.12, 25, 8),
    (0, '11-06', 'late_child', 'takeover', null, 1.00, 25, 8),
    (1, '01-27', 'splitter', 'split', null, 3.00, 40, null),
    (1, '06-12', 'consolidator', 'split', null, 0.20, 40, null),
    (0, '08-07', 'issuer', 'rights', null, 0.25, 20, null),
    (1, '10-21', 'giant', 'warrants', null, 0.50, 20, null),
    (0, '11-19', 'issuer', 'special_dividend', null, 0.04, 20, null),
    (1, '03-05', 'issuer', 'capital_return', null, 0.06, 30, null),
    -- Deals. No ex-dividend day of either side falls between the announcement and the delisting.
    (0, '08-28', 'share_target', 'merger', 'acquirer', 0.00, 30, 3),
    (0, '11-27', 'cash_target', 'merger', 'outsider', 0.30, 30, 3),
    (0, '11-13', 'chain_start', 'merger', 'chain_middle', 0.00, 25, 3),
    (1, '02-26', 'chain_middle', 'share_transfer', 'chain_middle', 0.00, 45, 2),
    (0, '12-10', 'first_twin', 'share_transfer', 'first_twin', 0.00, 35, 2),
    (0, '12-10', 'second_twin', 'share_transfer', 'first_twin', 0.00, 35, 2),
    (1, '01-22', 'failure', 'failure', null, 0.20, 70, 10),
    (1, '03-07', 'tendered', 'takeover', null, 1.00, 50, 10),
    -- This REIT is gone at January's review, which leaves the TSE's portfolio 4 one short.
    (2, '12-19', 'reit_target', 'takeover', null, 1.00, 40, 10),
    -- One company leaves the market and is back `gap_days` later under its old code. Another leaves Nagoya for Tokyo.
    (1, '07-10', 'returner', 'relisting', null, null, 20, 60),
    (1, '06-10', 'mover', 'tokyo_move', null, null, 20, null),
    -- Spells.
    (1, '03-14', 'alerted', 'special_alert', null, null, 100, null),
    (1, '04-18', 'issuer', 'nagoya_exit', null, null, 20, null),
    (1, '10-01', 'demoted', 'nikkei225_exit', null, null, 243, null),
    (1, '10-31', 'demoted', 'topix_exit', null, null, 160, null),
    -- Dividends cut to nothing: one after the interim is paid, one just after Nomura's base date.
    (0, '11-08', 'autumn_cutter', 'dividend_cut', null, null, 0, null),
    (1, '01-20', 'january_cutter', 'dividend_cut', null, null, 0, null),
    -- Nikkei withdraws a forecast just before its review.
    (1, '05-26', 'acquirer', 'withdrawal', null, null, 0, null),
    -- Companies changed by the script go private, so that each cycle starts afresh.
    (1, '08-22', 'splitter', 'takeover', null, 1.00, 40, 10),
    (1, '09-12', 'consolidator', 'takeover', null, 1.00, 40, 10),
    (1, '11-14', 'issuer', 'takeover', null, 1.00, 30, 10),
    (1, '12-05', 'chain_middle', 'takeover', null, 1.00, 40, 10),
    (1, '12-12', 'first_twin', 'takeover', null, 1.00, 40, 10),
    (2, '06-18', 'mover', 'takeover', null, 1.00, 40, 10)
),

years as (
    select range as event_year from range(1999, 2027)
),

planned as (
    select
        seats.seat,
        script.event,
        related.seat as related_seat,
        cast(script.size as double) as size,
        script.lead_days,
        script.gap_days,
        cast(years.event_year || '-' || script.month_day as date) as planned_date
    from script
    inner join years on script.cycle_year = (years.event_year + 1) % 3
    inner join seats on script.role = seats.role
    left join seats as related on script.related_role = related.role
    union all by name
    select
        seats.seat,
        'takeover' as event,
        1 as size,
        40 as lead_days,
        10 as gap_days,
        make_date(years.event_year, 4, 1)
        + cast(220 * {{ synthetic_uniform('takeover_day', 'seat, event_year') }} as integer) as planned_date
    from seats
    cross join years
    where
        seats.role = 'extra' and seats.security_type = 'common' and seats.size_rank > 320
        and years.event_year >= year({{ synthetic_first_date() }})
        and {{ synthetic_uniform('takeover', 'seat, event_year') }} < 0.015
),

trading_days as (
    select * from calendar
    where is_open
)

select
    planned.seat,
    planned.event,
    planned.related_seat,
    planned.size,
    planned.event in ('merger', 'share_transfer', 'takeover', 'failure') as ends_listing,
    announced.trade_date as known_date,
    announced.day_number as known_day,
    designated.trade_date as designation_date,
    happens.trade_date as ex_date,
    happens.day_number as ex_day,
    follows.trade_date as effective_date,
    follows.day_number as effective_day
from planned
inner join calendar as happens on planned.planned_date = happens.calendar_date
inner join trading_days as announced on happens.day_number - planned.lead_days = announced.day_number
inner join trading_days as designated on happens.day_number - 20 = designated.day_number
left join trading_days as follows on happens.day_number + planned.gap_days = follows.day_number
where announced.trade_date between {{ synthetic_first_date() }} + 10 and {{ synthetic_last_date() }}
