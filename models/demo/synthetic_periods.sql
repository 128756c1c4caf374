-- Each security's fiscal periods, from three years before it lists: the dividend first planned, as revised, and as
-- finally paid. Dividends are yen per original share, so a reader divides them by its own day's `split_multiple`.
with calendar as (
    select * from {{ ref('synthetic_calendar') }}
),

companies as (
    select * from {{ ref('synthetic_companies') }}
    where security_type <> 'fund'
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

usual_ends as (
    select
        *,
        last_day(unnest(generate_series(
            make_date(year(listing_date) - 4, fiscal_year_end_month, 1),
            date '2027-12-01',
            to_months(fiscal_period_months)
        ))) as usual_end
    from companies
),

-- One company moves its year-end from March to June through a period of 15 months, and back through one of 9.
period_ends as (
    select
        *,
        if(role = 'year_changer', [15, 9, 12][1 + year(usual_end) % 3], fiscal_period_months) as period_months,
        if(period_months = 15, last_day(usual_end + interval 3 month), usual_end) as fiscal_period_end
    from usual_ends
),

-- A period's dividend is planned on the day that the period before it is reported.
timed as (
    select
        *,
        if(role = 'late_filer', 75, 28 + serial % 14) as reporting_lag,
        last_day(fiscal_period_end - to_months(period_months)) as previous_period_end
    from period_ends
),

dated as (
    select
        timed.*,
        planned.trade_date as plan_date,
        planned.day_number,
        revised.trade_date as revision_date,
        reported.trade_date as report_date
    from timed
    inner join calendar as planned
        on timed.previous_period_end + cast(timed.reporting_lag as integer) = planned.calendar_date
    inner join calendar as revised on timed.fiscal_period_end - 55 = revised.calendar_date
    inner join calendar as reported
        on timed.fiscal_period_end + cast(timed.reporting_lag as integer) = reported.calendar_date
    where planned.trade_date < least(timed.delisting_date, {{ synthetic_last_date() }} + 1)
),

priced as (
    {{ synthetic_on_path('dated') }}
),

-- Dividends follow the price only part of the way, so yields change rank.
plans as (
    select
        priced.*,
        cuts.known_date as cut_date,
        coalesce(actions.split_multiple, 1) as split_multiple,
        priced.path_price * coalesce(actions.price_factor, 1) as price,
        {{ synthetic_uniform('fortune', 'priced.security_id, fiscal_period_end') }} as fortune,
        if(priced.role = 'extra', exp(-0.4 * priced.swing), 1) * (0.94 + 0.12 * priced.luck) as yield_factor,
        least(priced.usual_yield * yield_factor, if(priced.is_star, 0.06, 0.048)) as planned_yield,
        round(price * planned_yield * priced.period_months / 12) * coalesce(actions.split_multiple, 1)
            as planned_dps
    from priced
    asof left join actions on priced.security_id = actions.security_id and priced.day_number >= actions.factor_day
    left join actions as cuts
        on
            priced.security_id = cuts.security_id and cuts.event = 'dividend_cut'
            and cuts.known_date between priced.plan_date and priced.fiscal_period_end
)

select
    security_id,
    fiscal_period_end,
    period_months,
    plan_date,
    coalesce(cut_date, revision_date) as revision_date,
    report_date,
    planned_dps,
    case
        when role = 'interim_payer' then planned_dps
        when role = 'january_cutter' or security_type = 'reit' or (role = 'extra' and serial % 8 = 0) then 0
        else planned_dps / 2
    end as interim_dps,
    case
        when cut_date is not null then 0
        when role = 'extra' and fortune < 0.07 then round((planned_dps - interim_dps) * 0.6, 1)
        when role = 'extra' and fortune > 0.80 then round((planned_dps - interim_dps) * 1.2, 1)
        else planned_dps - interim_dps
    end as revised_year_end_dps,
    -- One year-end dividend in five is a surprise.
    round(revised_year_end_dps * [1.1, 1.05, 1.05, 0.9, 1][least(1 + cast(fortune * 1e6 as integer) % 20, 5)], 1)
        as actual_year_end_dps,
    price * split_multiple / price_to_book as book_per_share,
    case
        when role = 'loss_maker' then -0.02
        when role = 'extra' and security_type <> 'reit' and fortune < 0.05 then fortune - 0.06
        else price_to_book * (0.05 + 0.04 * fortune) * period_months / 12
    end as return_on_equity
from plans
