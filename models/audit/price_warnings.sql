-- Prices that do not move as the splits and dividends say they should. Moves are logarithms.
with moves as (
    select * from {{ ref('price_moves') }}
),

blocks as (
    select * from {{ ref('price_blocks') }}
),

splits as (
    select * from {{ ref('market_capital_changes') }}
    where action_type = 'split' and ex_date <= {{ as_of_date() }}
),

repeated_splits as (
    select
        security_id,
        ratio,
        ex_date,
        lag(ex_date) over by_date as earlier_date
    from splits
    window by_date as (partition by security_id, ratio order by ex_date)
    qualify {{ days_between('lag(ex_date) over by_date', 'ex_date') }} <= 31
),

-- One exchange speaks for a split or a day, Tokyo if it can. After a long gap any price may be right.
measured as (
    select
        *,
        ln(price / previous_price) as actual_move,
        ln(nullif(greatest(expected_price, 0), 0) / previous_price) as expected_move
    from moves
    where
        {{ days_between('previous_date', 'trade_date') }} <= 90
        and not exists (
            select 1
            from repeated_splits
            where
                repeated_splits.security_id = moves.security_id
                and moves.split_date in (repeated_splits.earlier_date, repeated_splits.ex_date)
        )
    qualify row_number() over (
        partition by security_id, coalesce(split_date, trade_date) order by exchange = 'tokyo' desc, exchange asc
    ) = 1
),

-- A split under 10% is lost in a day's noise, and a penny stock may move ¥30 in a day.
diagnosed as (
    select
        *,
        case
            when split_date is not null and abs(expected_move) >= 0.095 and abs(actual_move) < abs(expected_move) / 3
                then 'unmoved'
            when
                split_date is not null and abs(expected_move) >= 0.095
                and abs(actual_move + expected_move) < abs(expected_move) / 3
                then 'reversed'
            when abs(actual_move - expected_move) >= ln({{ jump_factor() }}) and abs(price - expected_price) > 30
                then 'jump'
        end as symptom
    from measured
),

-- A jump and an unmoved split within two weeks are one split on the wrong day. A jump and its return are one bad price.
paired as (
    select
        *,
        coalesce(
            {{ days_between('trade_date', 'lead(trade_date) over by_date') }} <= 14
            and abs(actual_move - expected_move + lead(actual_move - expected_move) over by_date)
            < abs(actual_move - expected_move) / 3,
            false
        ) as is_undone,
        lead(symptom) over by_date as next_symptom,
        lead(trade_date) over by_date as next_date
    from diagnosed
    where symptom is not null
    window by_date as (partition by security_id order by trade_date)
),

problems as (
    select
        *,
        case when is_undone and symptom <> next_symptom then 'misdated' else symptom end as problem
    from paired
    qualify not coalesce(lag(is_undone) over (partition by security_id order by trade_date), false)
),

-- Tokyo's finest tick is ¥0.1. The margin lets single-precision prices pass.
off_tick as (
    select
        security_id,
        max(last_date) as last_date
    from blocks
    where low < high and abs(low - round(low, 1)) > low * 1e-6 and abs(high - round(high, 1)) > high * 1e-6
    group by security_id
),

-- Against the others of its ex-date, a stock should fall by its extra yield: a slope of 1. Adjusted closes give 0.
ex_dividend_days as (
    select
        sampled_dps / previous_price - avg(sampled_dps / previous_price) over (partition by trade_date) as extra_yield,
        avg(price / previous_price) over (partition by trade_date) - price / previous_price as extra_fall
    from measured
    where sampled_dps < previous_price / 10 and expected_move = 0 and abs(actual_move) < 0.2
),

ex_dividend_fit as (
    select
        count(*) as dividend_count,
        sum(extra_fall * extra_yield) / nullif(sum(extra_yield * extra_yield), 0) as slope,
        sqrt(avg(extra_fall * extra_fall) / nullif(sum(extra_yield * extra_yield), 0)) as standard_error
    from ex_dividend_days
    where abs(extra_yield) > 1e-9
)

select
    {{ finding(
        'warning', 'split_listed_twice', 'corporate_actions',
        '{security_id} splits by {number: ratio} on {earlier_date} and again on {ex_date}, and both count. If it split
        once, keep the row of the day on which the price moved.',
        security_id='security_id', day='ex_date'
    ) }}
from repeated_splits

union all
select
    {{ finding(
        'warning', 'adjusted_for_splits', 'prices',
        '{security_id} did not move on {count of splits: count(*)}, first on {min(split_date)}, so each counts twice.
        Give closes as traded, never adjusted.',
        security_id='security_id', day='min(split_date)'
    ) }}
from problems
where problem = 'unmoved'
group by security_id

union all
select
    {{ finding(
        'warning', 'split_upside_down', 'corporate_actions',
        '{security_id} went from {yen: previous_price} to {yen: price} on its split of {split_date}, which
        implies {yen: expected_price}. Give ratio as shares after per share before: about
        {number: round(previous_price / price, 1)}.',
        security_id='security_id', day='split_date'
    ) }}
from problems
where problem = 'reversed'

union all
select
    {{ finding(
        'warning', 'split_on_wrong_day', 'corporate_actions',
        "{security_id} has a split on {case when symptom = 'jump' then next_date else trade_date end}, but its price
        moved on {case when symptom = 'jump' then trade_date else next_date end}. Give that day as the ex_date.",
        security_id='security_id', day='trade_date'
    ) }}
from problems
where problem = 'misdated'

union all
select
    {{ finding(
        'warning', 'price_jump', 'prices',
        "{security_id} went from {yen: previous_price} to {yen: price} on {trade_date}{case
            when is_undone then ' and back on ' || cast(next_date as string) || '. Check the prices between'
            when expected_move <> 0 then ', which its corporate action does not explain. Check the terms'
            else '. If that was a split, add it to corporate_actions' end}.",
        security_id='security_id', day='trade_date'
    ) }}
from problems
where problem = 'jump'

union all
select
    {{ finding(
        'warning', 'price_off_tick', 'prices',
        'Closes are no multiple of ¥0.1 for {count of securities: count(*)}, such as {min(security_id)} until about
        {min_by(last_date, security_id)}. Such closes were adjusted, so dividends or splits count twice. Give closes as
        traded.',
        security_id=only_value('security_id'), day='min_by(last_date, security_id)'
    ) }}
from off_tick
having count(*) > 0

union all
select
    {{ finding(
        'warning', 'adjusted_for_dividends', 'prices',
        'On {count of ex-dates: dividend_count}, prices fell by {cast(round(100 * slope) as integer)}% of the dividend,
        not by about all of it. If the closes are adjusted, total returns count dividends twice: give closes as traded.
        Otherwise check the ex-dates and the amounts.'
    ) }}
from ex_dividend_fit
where dividend_count >= 30 and slope < 0.4 and slope + 3 * standard_error < 1
