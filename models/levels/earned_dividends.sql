-- The dividends of each index's members, with the shares held on the ex-date. Those of the first day's members that
-- went ex in the year up to it are here too, with no shares, as the provider may still owe their true-up.
with holdings as (
    select * from {{ ref('basket_holdings') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

runs as (
    select * from {{ ref('index_runs') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

dividends as (
    select
        given.security_id,
        calendar.trading_date_from as ex_date,
        given.forecast_dps,
        given.actual_dps,
        given.actual_known_date,
        given.approved_date,
        given.is_special
    from {{ ref('stg_dividends') }} as given
    inner join calendar on given.ex_date = calendar.calendar_date
)

select
    index_id,
    rules.rulebook,
    dividends.*,
    case
        when dividends.ex_date <= runs.start_date then null
        when dividends.ex_date = holdings.start_date then holdings.entitled_shares
        else holdings.index_shares
    end as index_shares
from holdings
inner join rules using (index_id)
inner join runs using (index_id)
inner join dividends
    on
        holdings.security_id = dividends.security_id
        and holdings.end_date > dividends.ex_date
        and dividends.ex_date >= case
            when holdings.live_from = runs.start_date then {{ add_months('runs.start_date', -12) }}
            else holdings.live_from
        end
