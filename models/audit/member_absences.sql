-- The values that an index lacked for a member while it held it.
{{ config(materialized='ephemeral') }}

with rules as (
    select * from {{ ref('index_rules') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

securities as (
    select * from {{ ref('market_securities') }}
),

listings as (
    select * from {{ ref('market_listings') }}
),

endings as (
    select * from {{ ref('market_endings') }}
),

forecasts as (
    select * from {{ ref('market_forecasts') }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
),

actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

-- The days on which each member earned the index's return.
members as (
    select
        holdings.index_id,
        holdings.security_id,
        greatest(holdings.live_from, {{ add_days('runs.start_date', 1) }}) as start_date,
        least(holdings.end_date, {{ add_days('horizon.last_date', 1) }}) as end_date
    from {{ ref('basket_holdings') }} as holdings
    inner join runs on holdings.index_id = runs.index_id
    cross join horizon
    where holdings.live_from <= horizon.last_date and runs.start_date < horizon.last_date
),

earned as (
    select
        members.index_id,
        dividends.*,
        coalesce(securities.fiscal_year_end_month = month(dividends.ex_date), true) as may_be_year_end
    from members
    inner join dividends
        on
            members.security_id = dividends.security_id
            and {{ within('dividends.ex_date', 'members.start_date', 'members.end_date') }}
    left join securities
        on
            dividends.security_id = securities.security_id
            and {{ within('dividends.ex_date', 'securities.effective_date', 'securities.end_date') }}
),

-- A dividend is due at a period's end if every forecast then in force expects one. A payer with no rows at all is
-- taken to lack its interim one too.
due_dividends as (
    select
        security_id,
        fiscal_period_end as due_date
    from forecasts
    where {{ within('fiscal_period_end', 'start_date', 'end_date') }}
    group by security_id, fiscal_period_end
    having min(least(annual_dps, year_end_dps)) > 0
    union
    select
        security_id,
        {{ add_months('fiscal_period_end', -6) }} as due_date
    from forecasts
    where
        annual_dps > coalesce(year_end_dps, 0)
        and {{ within(add_months('fiscal_period_end', -6), 'start_date', 'end_date') }}
        and security_id not in (select dividends.security_id from dividends)
),

-- A company about to delist often pays none.
missing_dividends as (
    select
        due.security_id,
        due.due_date
    from due_dividends as due
    left join dividends
        on
            due.security_id = dividends.security_id
            and {{ days_between('due.due_date', 'dividends.ex_date') }} between -45 and 100
    left join endings
        on
            due.security_id = endings.security_id
            and {{ days_between('due.due_date', 'endings.delisting_date') }} between -45 and 183
    where dividends.security_id is null and endings.security_id is null
),

paydays as (
    select
        index_id,
        ex_date
    from earned
    union
    select
        index_id,
        start_date as ex_date
    from runs
    where is_built
),

dry_spells as (
    select
        paydays.index_id,
        paydays.ex_date as start_date,
        coalesce(lead(paydays.ex_date) over (partition by paydays.index_id order by paydays.ex_date), horizon.last_date)
            as end_date
    from paydays
    cross join horizon
),

undated_actions as (
    select
        members.index_id,
        actions.security_id,
        actions.action_type,
        actions.ex_date
    from members
    inner join actions
        on members.security_id = actions.security_id and actions.ex_date between members.start_date and members.end_date
    where
        (
            actions.action_type in ('merger', 'share_transfer')
            and actions.ratio is not null and actions.effective_date is null
        )
        or (
            actions.action_type = 'spin_off'
            and (actions.related_security_id is null or actions.ratio is null or actions.effective_date is null)
        )
)

select
    index_id,
    'no_forecast_dps' as check_name,
    security_id,
    ex_date as absence_date
from earned
where forecast_dps is null and not is_special and coalesce(actual_known_date > ex_date, true)

union all
select
    earned.index_id,
    'no_actual_dps' as check_name,
    earned.security_id,
    earned.ex_date as absence_date
from earned
inner join horizon on {{ add_months('earned.ex_date', 4) }} <= horizon.last_date
where earned.actual_dps is null

-- An actual that is dated in the third month or later is taken for the meeting's.
union all
select
    earned.index_id,
    'no_approved_date' as check_name,
    earned.security_id,
    earned.ex_date as absence_date
from earned
inner join horizon on coalesce(earned.actual_known_date, earned.ex_date) < horizon.last_date
where
    earned.may_be_year_end and earned.approved_date is null and earned.actual_dps <> earned.forecast_dps
    and coalesce(earned.actual_known_date <= last_day({{ add_months('earned.ex_date', 2) }}), true)

-- An empty table is one warning of its own.
union all
select
    members.index_id,
    'dividend_missing' as check_name,
    members.security_id,
    missing_dividends.due_date as absence_date
from members
inner join missing_dividends
    on
        members.security_id = missing_dividends.security_id
        and {{ within('missing_dividends.due_date', 'members.start_date', 'members.end_date') }}
where exists (select 1 from dividends)

union all
select
    index_id,
    'dividend_gap' as check_name,
    null as security_id,
    start_date as absence_date
from dry_spells
where end_date > {{ add_months('start_date', 7) }} and exists (select 1 from dividends)

union all
select
    index_id,
    case action_type
        when 'merger' then 'no_merger_day'
        when 'share_transfer' then 'no_listing_day'
        else 'no_spun_off_company'
    end as check_name,
    security_id,
    ex_date as absence_date
from undated_actions

union all
select
    members.index_id,
    'no_zero_dividend_check' as check_name,
    members.security_id,
    members.start_date as absence_date
from members
inner join rules on members.index_id = rules.index_id
where
    coalesce(rules.replace_zero_dividends, rules.zero_dividend_lag_days is not null)
    and members.security_id not in (select forecasts.security_id from forecasts)

union all
select
    members.index_id,
    'no_home_prices' as check_name,
    members.security_id,
    members.start_date as absence_date
from members
inner join securities
    on
        members.security_id = securities.security_id
        and {{ within('members.start_date', 'securities.effective_date', 'securities.end_date') }}
left join listings on securities.security_id = listings.security_id and securities.exchange = listings.exchange
where securities.exchange is not null and listings.security_id is null
