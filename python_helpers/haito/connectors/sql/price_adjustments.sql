-- What each J-Quants adjustment factor stands for. The factor is one day's: the theoretical price over the last close.
-- A split's factor is a rounded 1 / ratio, so the ratio is the simplest fraction that rounds to it. Where the file does
-- not say which event it is, a factor below 1 that is no such fraction is a rights issue. J-Quants gives no terms for
-- those, so the fewest whole new shares, at the price that reproduces the factor, stand in.
with adjustments as (
    select * from jquants_bars
    where adjustment_factor <> 1
),

fractions as (
    select
        adjustments.security_id,
        adjustments.trade_date,
        denominators.denominator,
        nullif(round(denominators.denominator / adjustments.adjustment_factor), 0) / denominators.denominator as ratio
    from adjustments
    cross join unnest(range(1, 21) || [25, 50, 100]) as denominators (denominator)
    where
        abs(1 / ratio - adjustments.adjustment_factor) < 1e-6
        or adjustments.adjustment_factor in (round(1 / ratio, 4), round(1 / ratio, 5))
    qualify row_number() over (
        partition by adjustments.security_id, adjustments.trade_date
        order by denominators.denominator
    ) = 1
),

last_closes as (
    select
        adjustments.security_id,
        adjustments.trade_date,
        arg_max(jquants_bars.close, jquants_bars.trade_date) as last_close
    from adjustments
    inner join jquants_bars
        on adjustments.security_id = jquants_bars.security_id and adjustments.trade_date > jquants_bars.trade_date
    group by all
),

classified as (
    select
        adjustments.security_id,
        adjustments.trade_date as ex_date,
        adjustments.adjustment_factor,
        last_closes.last_close,
        coalesce(fractions.ratio, 1 / adjustments.adjustment_factor) as split_ratio,
        floor(1 / adjustments.adjustment_factor) as rights_ratio,
        adjustments.adjustment_factor < 1
        and coalesce(adjustments.event_code = 3, fractions.ratio is null) as is_rights
    from adjustments
    left join fractions using (security_id, trade_date)
    left join last_closes using (security_id, trade_date)
)

select
    security_id,
    ex_date,
    if(is_rights, 'rights', 'split') as action_type,
    if(is_rights, rights_ratio, split_ratio) as ratio,
    if(is_rights, round(last_close * (adjustment_factor * (1 + rights_ratio) - 1) / rights_ratio, 4), null) as amount
from classified
