-- The dividends of the coming baskets' members that are known on the last day of data: those of the last two years, and
-- those announced. `dps` is on the last day's shares. It is null if one has gone ex with its amount still unknown.
with horizon as (
    select * from {{ ref('market_horizon') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

stated as (
    select
        given.security_id,
        calendar.trading_date_from as ex_date,
        given.is_special,
        given.actual_known_date,
        -- An actual with no date is known because the input has it or, under `haito_as_of`, from its ex-date.
        case
            when coalesce(given.actual_known_date <= horizon.end_date, given.ex_date <= {{ as_of_date() }})
                then given.actual_dps
        end as actual_dps,
        given.forecast_dps
    from {{ ref('stg_dividends') }} as given
    inner join calendar on given.ex_date = calendar.calendar_date
    inner join horizon on given.ex_date > {{ add_months('horizon.last_date', -24) }}
    where given.security_id in (select baskets.security_id from {{ ref('coming_baskets') }} as baskets)
),

known as (
    select
        stated.*,
        horizon.last_date,
        {{ add_days('stated.ex_date', -1) }} as shares_date
    from stated
    cross join horizon
    where
        stated.ex_date <= horizon.last_date
        or stated.actual_dps is not null
        or (
            stated.forecast_dps is not null and {{ is_known_ahead('stated.ex_date') }}
            -- Nobody expects a special dividend that is yet to be declared.
            and not coalesce(
                stated.is_special and stated.actual_known_date > horizon.end_date
                and stated.actual_known_date <= stated.ex_date,
                false
            )
        )
)

select
    security_id,
    ex_date,
    last_day(ex_date) as month_end,
    is_special,
    coalesce(actual_dps, forecast_dps)
    / {{ split_factor('known.security_id', 'known.shares_date', 'known.last_date') }} as dps
from known
