-- The regular dividends that are expected and not yet announced, on the last day's shares. What is left of a period's
-- forecast is shared among the months in which the company pays. A month that no forecast covers repeats last year's.
{% set in_period = 'over (partition by security_id, forecast_provider, period_end)' %}

with horizon as (
    select * from {{ ref('market_horizon') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

periods as (
    select * from {{ ref('dividend_periods') }}
),

known as (
    select
        security_id,
        month_end,
        max(ex_date) as ex_date,
        {{ exact_sum('dps', places=14) }} as dps
    from {{ ref('known_dividends') }}
    where not is_special
    group by security_id, month_end
),

-- A stock goes ex one trading day before its record date, and went two before until July 2019.
settlement as (
    select case when last_date < date '2019-07-16' then 2 else 1 end as lead_days from horizon
),

-- The latest payment in each month of the year. A week more allows for an ex-date that falls later this year.
-- The record date is the month's end or else that day of the month, unless a closed 15th or 20th came right after it.
pattern as (
    select
        known.security_id,
        month(known.month_end) as month_number,
        known.month_end,
        known.dps,
        case
            when month_close.day_number - ex_day.day_number <= 3 then 31
            else greatest(day(record.calendar_date), floor((day(record.next_trading_date) - 1) / 5) * 5)
        end as record_day
    from known
    cross join settlement
    inner join horizon
        on known.ex_date between {{ add_days('horizon.last_date', -372) }} and horizon.last_date
    inner join calendar as ex_day on known.ex_date = ex_day.calendar_date
    inner join calendar as month_close on known.month_end = month_close.calendar_date
    inner join calendar as record
        on ex_day.day_number + settlement.lead_days = record.day_number and record.is_trading_day
    qualify row_number() over (partition by known.security_id, month(known.month_end) order by known.ex_date desc) = 1
),

habits as (
    select * from pattern
    where coalesce(dps > 0, true)
),

frequencies as (
    select
        security_id,
        count(*) as payments_a_year
    from habits
    group by security_id
),

-- Periods that were given with no length may overlap. A month belongs to the first.
covered as (
    select
        *,
        last_day({{ add_months('period_end', '-months_left') }}) as month_end
    from (
        select
            *,
            {{ one_row_each(whole_numbers(0, 'period_months - 1')) }} as months_left
        from periods
    ) as counted
    qualify row_number() over (
        partition by security_id, forecast_provider, last_day({{ add_months('period_end', '-months_left') }})
        order by period_end
    ) = 1
),

-- Last year's months say nothing of a year-end that has moved.
months as (
    select
        covered.*,
        habits.dps as last_dps,
        coalesce(habits.record_day, covered.closing_day) as record_day,
        covered.months_left = 0 as is_year_end,
        covered.months_left > 0 and (habits.security_id is not null or coalesce(known.dps > 0, false))
            as is_interim,
        known.security_id is not null as is_known,
        known.dps as known_dps,
        coalesce(
            covered.year_end_share < 1,
            frequencies.payments_a_year is null or (covered.has_moved and frequencies.payments_a_year > 1)
        ) as pays_interim
    from covered
    left join habits
        on
            covered.security_id = habits.security_id
            and month(covered.month_end) = habits.month_number
            and not covered.has_moved
    left join known on covered.security_id = known.security_id and covered.month_end = known.month_end
    left join frequencies on covered.security_id = frequencies.security_id
),

-- A period pays at its end, and in last year's other months. An interim with no such month comes after six.
payments as (
    select * from months
    qualify
        is_year_end or is_interim or (
            pays_interim and period_months >= 9 and months_left = period_months - 6
            and not bool_or(is_interim) {{ in_period }}
        )
),

-- Where the year before is still a forecast, its year-end dividend is what its interims leave of that.
year_before as (
    select
        *,
        previous_dps - {{ exact_sum('case when not is_year_end then last_dps end', in_period, places=14) }} as left_dps
    from payments
),

-- The payments weigh as the year before's or, if one of those is unknown, the same.
weighed as (
    select
        *,
        case
            when count(last_dps) {{ in_period }} < count(*) {{ in_period }} then 1
            when is_year_end and left_dps > 0 then left_dps
            else last_dps
        end as weight
    from year_before
),

-- A forecast that states its year-end part overrules the weights, between that and the interims.
parts as (
    select
        *,
        case
            when year_end_share is null or count(*) {{ in_period }} = 1 then weight
            when is_year_end then year_end_share
            else
                (1 - year_end_share) * weight
                / nullif({{ exact_sum('case when not is_year_end then weight end', in_period, places=14) }}, 0)
        end as part
    from weighed
),

expected as (
    select
        security_id,
        forecast_provider,
        month_end,
        record_day,
        is_known,
        'forecast' as basis,
        (dps - coalesce({{ exact_sum('known_dps', in_period, places=14) }}, 0)) * part
        / nullif({{ exact_sum('case when known_dps is null then part end', in_period, places=18) }}, 0) as dps
    from parts
    union all
    select
        repeated.security_id,
        repeated.forecast_provider,
        repeated.month_end,
        repeated.record_day,
        known.security_id is not null as is_known,
        'last_year' as basis,
        repeated.dps
    from (
        select distinct
            habits.security_id,
            rules.forecast_provider,
            last_day({{ add_months('habits.month_end', 12) }}) as month_end,
            habits.record_day,
            habits.dps
        from habits
        cross join {{ ref('index_rules') }} as rules
    ) as repeated
    left join known on repeated.security_id = known.security_id and repeated.month_end = known.month_end
    where not exists (
        select 1
        from covered
        where
            covered.security_id = repeated.security_id
            and covered.forecast_provider = repeated.forecast_provider
            and covered.month_end = repeated.month_end
    )
)

select
    expected.security_id,
    expected.forecast_provider,
    ex_day.calendar_date as ex_date,
    expected.basis,
    expected.dps
from expected
cross join settlement
inner join calendar as record
    on
        {{ add_days('expected.month_end', 'least(expected.record_day - day(expected.month_end), 0)') }}
        = record.calendar_date
inner join calendar as ex_day on record.day_number - settlement.lead_days = ex_day.day_number and ex_day.is_trading_day
where not expected.is_known and round(expected.dps, 4) > 0
