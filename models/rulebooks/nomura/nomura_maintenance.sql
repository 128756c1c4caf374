-- Nomura 4.1 and 4.2: what would remove a member between reviews, and who would succeed it.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nomura'
),

endings as (
    select * from {{ ref('market_endings') }}
),

designations as (
    select * from {{ ref('stg_designations') }}
    where designation = 'to_be_delisted'
),

quotes as (
    select * from {{ ref('market_quotes') }}
),

forecasts as (
    select * from {{ ref('market_forecasts') }}
),

-- 4.2: a stock stays if it has lately had a price row on an exchange that has not designated it.
listed_elsewhere as (
    select distinct
        rules.index_id,
        designations.security_id,
        designations.start_date
    from rules
    cross join designations
    {{ join_trading_day('designated', 'designations.start_date', 0, is_event=true) }}
    inner join quotes
        on
            designations.security_id = quotes.security_id
            and designated.day_number >= quotes.day_number
            and designated.day_number - rules.primary_exchange_days < quotes.day_number
    where not exists (
        select 1
        from designations as there
        where
            there.security_id = quotes.security_id
            and coalesce(there.exchange, quotes.exchange) = quotes.exchange
            and {{ within('designated.calendar_date', 'there.start_date', 'there.end_date') }}
    )
),

removals as (
    select distinct
        rules.index_id,
        designations.security_id,
        removal.calendar_date as effective_date,
        'designation' as event_type
    from rules
    cross join designations
    {{ join_trading_day('removal', 'designations.start_date', 'rules.designation_lag_days', is_event=true) }}
    left join listed_elsewhere
        on
            rules.index_id = listed_elsewhere.index_id
            and designations.security_id = listed_elsewhere.security_id
            and designations.start_date = listed_elsewhere.start_date
    where listed_elsewhere.security_id is null
    union all
    {{ override_removals('rules') }}
),

-- Fig. 1, for the equally weighted sibling: the days on which a stock's forecast turns to zero.
providers as (
    select distinct lower(forecast_provider) as preferred_provider from rules
    where replace_zero_dividends
),

zeros as (
    select security_id from forecasts
    where annual_dps = 0
),

forecast_days as (
    select
        forecasts.security_id,
        providers.preferred_provider,
        {{ one_row_each(array_of(['forecasts.known_date', 'forecasts.end_date'])) }} as forecast_date
    from forecasts
    cross join providers
    where forecasts.security_id in (select zeros.security_id from zeros)
),

open_forecasts as (
    {{ forecasts_on('forecast_days') }}
),

forecast_states as (
    select
        security_id,
        preferred_provider,
        forecast_date,
        coalesce(bool_or(open_forecasts.period_number = 1 and open_forecasts.annual_dps = 0), false) as is_zero
    from forecast_days
    left join open_forecasts using (security_id, preferred_provider, forecast_date)
    group by security_id, preferred_provider, forecast_date
),

zero_cuts as (
    select * from forecast_states
    qualify is_zero and not lag(is_zero, 1, false) over (
        partition by security_id, preferred_provider order by forecast_date
    )
)

-- 4.1: a merger's target stays until the merger day, and a transferred company until the new one lists.
select
    rules.index_id,
    endings.security_id,
    endings.ending_type as event_type,
    endings.succession_date as effective_date,
    endings.delisting_date as barred_from,
    endings.successor_id,
    'always' as successor_joins
from rules
cross join endings
union all
select
    index_id,
    security_id,
    event_type,
    effective_date,
    effective_date as barred_from,
    null as successor_id,
    null as successor_joins
from removals
union all
select
    rules.index_id,
    zero_cuts.security_id,
    'replacement' as event_type,
    removal.calendar_date as effective_date,
    min(zero_cuts.forecast_date) as barred_from,
    null as successor_id,
    'always' as successor_joins
from rules
inner join zero_cuts on lower(rules.forecast_provider) = zero_cuts.preferred_provider
{{ join_trading_day('removal', 'zero_cuts.forecast_date', 'rules.zero_dividend_lag_days', is_event=true) }}
where rules.replace_zero_dividends
group by rules.index_id, zero_cuts.security_id, removal.calendar_date
