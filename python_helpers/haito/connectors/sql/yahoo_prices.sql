-- Yahoo's closes with its split adjustment undone. Tokyo's finest tick is 0.1 yen, so a close that is within rounding
-- of a tick is that tick, and one that is not is still adjusted for something.
with repairs as (
    select
        bars.security_id,
        bars.trade_date,
        product(spells.multiplier) as repair
    from yahoo_bars as bars
    inner join yahoo_half_splits as spells
        on
            bars.security_id = spells.security_id
            and bars.trade_date >= spells.start_date
            and bars.trade_date < spells.end_date
    group by all
),

factors as (
    select
        bars.*,
        coalesce(repairs.repair, 1) as repair,
        yahoo_factor(bars.security_id, bars.trade_date, bars.last_day_in_file, bars.file_lists_splits)
        * coalesce(repairs.repair, 1) as factor
    from yahoo_bars as bars
    left join repairs using (security_id, trade_date)
)

select
    security_id,
    trade_date,
    file_lists_splits,
    repair,
    round(volume / factor) as volume,
    close * factor as raw_close,
    abs(raw_close - round(raw_close, 1)) <= greatest(0.001, raw_close * 2e-7) as is_on_tick,
    round(raw_close, if(is_on_tick, 1, 4)) as close
from factors
