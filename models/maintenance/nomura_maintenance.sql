-- Nomura 4.1 and 4.2: what would remove a member between reviews, and who would succeed it.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nomura'
),

endings as (
    select * from {{ ref('market_endings') }}
),

zero_cuts as (
    select * from {{ ref('nomura_zero_cuts') }}
),

removals as (
    select * from {{ ref('nomura_designations') }}
    union all
    {{ override_removals('rules') }}
)

-- 4.1: a merger's target stays until the merger day, and a transferred company until the new one lists. The
-- acquirer or new company then gains its index shares × the ratio, and joins if it was not a member.
select
    rules.index_id,
    endings.security_id,
    endings.ending_type as event_type,
    endings.succession_date as effective_date,
    null as cause_date,
    endings.delisting_date as barred_from,
    endings.successor_id,
    'always' as successor_joins,
    endings.ratio as successor_shares
from rules
cross join endings
union all
{{ without_successor('removals') }}
union all
-- Fig. 1: the equally weighted sibling replaces a member whose forecast turns to zero. The stock from
-- nomura_standby takes its value.
select
    rules.index_id,
    zero_cuts.security_id,
    'replacement' as event_type,
    removal.calendar_date as effective_date,
    min(zero_cuts.cut_date) as cause_date,
    min(zero_cuts.cut_date) as barred_from,
    null as successor_id,
    'always' as successor_joins,
    null as successor_shares
from rules
inner join zero_cuts on rules.forecast_provider = zero_cuts.preferred_provider
{{ join_trading_day('removal', 'zero_cuts.cut_date', 'rules.zero_dividend_lag_days', is_event=true) }}
where rules.replace_zero_dividends
group by rules.index_id, zero_cuts.security_id, removal.calendar_date
