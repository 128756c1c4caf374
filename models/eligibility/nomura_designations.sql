-- Nomura 4.2: a stock designated for delisting leaves four trading days later. It stays if it has lately had a price
-- row on an exchange that has not designated it.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nomura'
),

designations as (
    select * from {{ ref('market_designations') }}
    where designation = 'to_be_delisted'
),

quotes as (
    select * from {{ ref('market_quotes') }}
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
)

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
