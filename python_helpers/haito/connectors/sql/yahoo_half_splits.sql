-- Spells of days that Yahoo has not adjusted for a split, or has adjusted twice, with what puts their closes right.
-- Such a spell ends in a step of the split's ratio from one day to the next, which Tokyo's price limits do not allow.
-- A small ratio could be a real move: then the step must be near the split, after closes that are whole yen.
with undone as (
    select
        security_id,
        trade_date,
        volume,
        close * yahoo_factor(security_id, trade_date, last_day_in_file, file_lists_splits) as close
    from yahoo_bars
    where security_id in (select splits.split_security_id from splits)
),

moves as (
    select
        *,
        lag(trade_date) over by_date as previous_date,
        lag(volume) over by_date as previous_volume,
        lag(close) over by_date as previous_close,
        list(close) over (
            partition by security_id order by trade_date rows between 5 preceding and 1 preceding
        ) as earlier_closes
    from undone
    window by_date as (partition by security_id order by trade_date)
),

jumps as (
    select
        *,
        ln(close * split_factor(security_id, previous_date, trade_date) / previous_close) as jump
    from moves
    where trade_date - previous_date <= 14
),

steps as (
    select
        jumps.security_id,
        jumps.trade_date,
        splits.split_date,
        splits.split_ratio,
        abs(ln(splits.split_ratio)) as size,
        sign(jumps.jump * ln(splits.split_ratio)) as direction
    from jumps
    inner join splits on jumps.security_id = splits.split_security_id and jumps.trade_date <= splits.split_date + 7
    where
        splits.is_known_to_yahoo
        and abs(abs(jumps.jump) - size) < least(size / 4, 0.25)
        and case
            when size < ln(1.4)
                then
                    size > ln(1.09)
                    and splits.split_date - jumps.trade_date <= 14
                    and len(jumps.earlier_closes) >= 3
                    and are_whole(jumps.earlier_closes, splits.split_ratio ** direction)
            -- A penny stock can halve in a day, and so can one that has gone untraded at its limit.
            when splits.split_date - jumps.trade_date > 14
                then
                    size > ln(2.5)
                    or (abs(jumps.close - jumps.previous_close) > 100 and jumps.previous_volume is distinct from 0)
            else true
        end
    qualify row_number() over (partition by jumps.security_id, jumps.trade_date order by splits.split_date) = 1
),

spells as (
    select
        security_id,
        split_date,
        split_ratio,
        trade_date as end_date,
        lag(trade_date) over (partition by security_id, split_date order by trade_date) as start_date,
        sum(direction) over (partition by security_id, split_date order by trade_date desc) as exponent
    from steps
)

-- All the history too low is a second adjustment only if Yahoo lists the split twice. Else the split may be false.
select
    spells.security_id,
    spells.split_date,
    coalesce(start_date, date '1900-01-01') as start_date,
    spells.end_date,
    spells.split_ratio ** spells.exponent as multiplier
from spells
where
    spells.exponent = -1
    or spells.exponent = 1 and (
        spells.start_date is not null
        or (
            select count(*) from yahoo_splits
            where yahoo_splits.security_id = spells.security_id and abs(yahoo_splits.ex_date - spells.split_date) <= 7
        ) > 1
    )
