-- Yahoo's dividends, once each, per share held before the ex-date.
-- Yahoo repeats some a few days apart, not always with the same amount. The one on the ex-date of a usual record date
-- counts, else the first.
-- It divides a dividend by the splits from its ex-date on, but often not by one on that very day, nor where it has
-- left the closes alone. The same season's dividends a year away tell which, else the nearest ones, else the yield.
with listed as (
    select
        *,
        coalesce(ex_date - lag(ex_date) over (partition by security_id order by ex_date) > 20, true) as is_new,
        ex_date in (
            select calendar.ex_date from calendar
            where calendar.calendar_date = last_day(calendar.calendar_date) or day(calendar.calendar_date) in (15, 20)
        ) as is_usual_day
    from yahoo_dividends
),

numbered as (
    select
        *,
        count(*) filter (is_new) over (partition by security_id order by ex_date) as payment_number
    from listed
),

payments as (
    select
        security_id,
        ex_date,
        amount * yahoo_factor(security_id, ex_date - 1, last_day_in_file, file_lists_splits) as restated,
        yahoo_factor(security_id, ex_date + 7, last_day_in_file, file_lists_splits)
        / yahoo_factor(security_id, ex_date - 1, last_day_in_file, file_lists_splits) as less_own_split,
        count(*) over (partition by security_id, payment_number) > 1 as is_repeated
    from numbered
    qualify row_number() over (partition by security_id, payment_number order by is_usual_day desc, ex_date asc) = 1
),

readings as (
    select
        payments.*,
        yahoo_prices.close,
        coalesce(yahoo_prices.repair <> 1, false) as is_half_split,
        payments.restated * if(is_half_split, yahoo_prices.repair, payments.less_own_split) as unrestated,
        abs(unrestated / payments.restated - 1) > 1e-9 as is_in_doubt
    from payments
    asof left join yahoo_prices
        on payments.security_id = yahoo_prices.security_id and payments.ex_date > yahoo_prices.trade_date
),

neighbours as (
    select
        doubtful.security_id,
        doubtful.ex_date,
        sound.restated / split_factor(sound.security_id, sound.ex_date - 1, doubtful.ex_date - 1) as dps,
        abs(sound.ex_date - doubtful.ex_date) as distance,
        distance between 350 and 380 as is_same_season
    from readings as doubtful
    inner join readings as sound on doubtful.security_id = sound.security_id
    where doubtful.is_in_doubt and not sound.is_in_doubt and distance <= 750
    qualify
        row_number() over (
            partition by doubtful.security_id, doubtful.ex_date, sound.ex_date > doubtful.ex_date
            order by is_same_season desc, distance asc
        ) = 1
),

expected as (
    select
        security_id,
        ex_date,
        coalesce(geomean(if(is_same_season, dps, null)), geomean(dps)) as expected_dps
    from neighbours
    group by all
)

select
    readings.security_id,
    readings.ex_date,
    readings.is_repeated,
    readings.is_in_doubt,
    readings.is_in_doubt and coalesce(
        is_nearer(readings.unrestated, readings.restated, expected.expected_dps),
        is_nearer(readings.unrestated, readings.restated, 0.015 * readings.close)
        and (readings.is_half_split or readings.restated / readings.close not between 0.003 and 0.05),
        false
    ) as is_unrestated,
    round(if(is_unrestated, readings.unrestated, readings.restated), 4) as actual_dps,
    actual_dps / readings.close as yield
from readings
left join expected using (security_id, ex_date)
