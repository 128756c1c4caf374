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

zero_cuts as (
    select * from {{ ref('nomura_zero_cuts') }}
),

last_quotes as (
    select
        designations.security_id,
        designations.start_date,
        quotes.exchange,
        designated.calendar_date as designated_on,
        min(designated.day_number - quotes.day_number) as idle_days
    from designations
    {{ join_trading_day('designated', 'designations.start_date', 0, is_event=true) }}
    inner join quotes on designations.security_id = quotes.security_id and designated.day_number >= quotes.day_number
    group by designations.security_id, designations.start_date, quotes.exchange, designated.calendar_date
),

other_exchanges as (
    select
        security_id,
        start_date,
        min(idle_days) as idle_days
    from last_quotes
    where
        not exists (
            select 1
            from designations
            where
                designations.security_id = last_quotes.security_id
                and coalesce(designations.exchange, last_quotes.exchange) = last_quotes.exchange
                and {{ within('last_quotes.designated_on', 'designations.start_date', 'designations.end_date') }}
        )
    group by security_id, start_date
),

-- 4.2: a designated stock stays if it has lately had a price row on an exchange that has not designated it.
removals as (
    select
        rules.index_id,
        security_id,
        'designation' as event_type,
        removal.calendar_date as effective_date,
        min(start_date) as cause_date
    from designations
    left join other_exchanges using (security_id, start_date)
    cross join rules
    {{ join_trading_day('removal', 'designations.start_date', 'rules.designation_lag_days', is_event=true) }}
    where coalesce(other_exchanges.idle_days >= rules.primary_exchange_days, true)
    group by rules.index_id, security_id, removal.calendar_date
    union all
    {{ override_removals('rules') }}
)

-- 4.1: a merger's target stays until the merger day, and a transferred company until the new one lists.
select
    rules.index_id,
    endings.security_id,
    endings.ending_type as event_type,
    endings.succession_date as effective_date,
    null as cause_date,
    endings.delisting_date as barred_from,
    endings.successor_id,
    'always' as successor_joins
from rules
cross join endings
union all
{{ without_successor('removals') }}
union all
-- Fig. 1: the equally weighted sibling replaces a member whose forecast turns to zero.
select
    rules.index_id,
    zero_cuts.security_id,
    'replacement' as event_type,
    removal.calendar_date as effective_date,
    min(zero_cuts.cut_date) as cause_date,
    min(zero_cuts.cut_date) as barred_from,
    null as successor_id,
    'always' as successor_joins
from rules
inner join zero_cuts on rules.forecast_provider = zero_cuts.preferred_provider
{{ join_trading_day('removal', 'zero_cuts.cut_date', 'rules.zero_dividend_lag_days', is_event=true) }}
where rules.replace_zero_dividends
group by rules.index_id, zero_cuts.security_id, removal.calendar_date
