-- One row per payment, per share held before the ex-date. The forecast is the last figure known before that day. The
-- actual is the last decided one, known from the day it was first given. Notices come first, then summaries, then
-- Yahoo. Two sources can date one payment differently, so the lesser gives way to anything within ten weeks.
with parts as (
    select
        based_figures.*,
        kinds.is_special,
        round(
            based_figures.to_ex_date_basis * if(
                kinds.is_special,
                based_figures.special_amount,
                based_figures.amount - coalesce(based_figures.special_amount, 0)
            ),
            6
        ) as dps
    from based_figures
    cross join unnest([false, true]) as kinds (is_special)
    where
        based_figures.quarter is distinct from 0
        and not based_figures.is_deleted
        and (based_figures.source = 'notice' or not kinds.is_special)
),

decided as (
    select
        *,
        arg_max(dps, filing_number) filter (is_actual)
            over (partition by source, security_id, ex_date, is_special) as actual_dps
    from parts
),

payments as (
    select
        security_id,
        ex_date,
        is_special,
        source,
        actual_dps,
        arg_max(dps, filing_number) filter (known_date < ex_date) as forecast_dps,
        min(known_date) filter (is_actual and dps = actual_dps) as actual_known_date
    from decided
    group by all
    having forecast_dps > 0 or actual_dps > 0
    union all by name
    select
        security_id,
        ex_date,
        false as is_special,
        'yfinance' as source,
        actual_dps
    from yahoo_payments
),

covered as (
    select distinct
        security_id,
        ex_date,
        'notice' as source
    from based_figures
    where source = 'notice' and (amount is not null or is_deleted)
    union all
    select
        security_id,
        ex_date,
        source
    from payments
    where source = 'summary'
)

select payments.*
from payments
anti join covered
    on
        payments.security_id = covered.security_id
        and abs(payments.ex_date - covered.ex_date) <= 70
        and payments.source not in ('notice', covered.source)
anti join delistings
    on
        payments.security_id = delistings.security_id
        and payments.ex_date >= delistings.ex_date
        and coalesce(payments.ex_date < delistings.relisting_date, true)
