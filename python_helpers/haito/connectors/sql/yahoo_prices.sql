-- Yahoo's closes with its split adjustment undone. Tokyo's finest tick is 0.1 yen, so a close that is within rounding
-- of a tick is that tick, and one that is not is still adjusted for something.
with factors as (
    select
        *,
        yahoo_factor(security_id, trade_date, last_day_in_file, file_lists_splits) as factor
    from yahoo_bars
)

select
    security_id,
    trade_date,
    file_lists_splits,
    round(volume / factor) as volume,
    close * factor as raw_close,
    abs(raw_close - round(raw_close, 1)) <= greatest(0.001, raw_close * 2e-7) as is_on_tick,
    round(raw_close, if(is_on_tick, 1, 4)) as close
from factors
