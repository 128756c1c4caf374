-- Nikkei 3(4): what would remove a member between reviews, and who would succeed it.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nikkei'
),

eligibility as (
    select * from {{ ref('nikkei_eligibility') }}
),

endings as (
    select * from {{ ref('market_endings') }}
),

memberships as (
    select * from {{ ref('market_memberships') }}
    where universe_id = 'nikkei225'
),

-- A new holding company takes the seat on its listing day, if it enters the Nikkei 225 then or within a few days.
listing_ends as (
    select
        rules.index_id,
        endings.*,
        endings.ending_type = 'share_transfer' and exists (
            select 1
            from memberships
            where
                memberships.security_id = endings.successor_id
                and memberships.start_date <= last_chance.calendar_date
                and coalesce(memberships.end_date > greatest(endings.succession_date, memberships.start_date), true)
        ) as is_succeeded
    from rules
    cross join endings
    {{ join_trading_day('last_chance', 'endings.succession_date', 'rules.successor_days') }}
),

-- The checks of March to May are left to the review.
zero_dividends as (
    select
        eligibility.index_id,
        eligibility.security_id,
        'zero_dividend' as event_type,
        removal.calendar_date as effective_date,
        eligibility.base_date as cause_date
    from eligibility
    inner join rules on eligibility.index_id = rules.index_id
    {{ join_trading_day('removal', 'eligibility.base_date', 'rules.zero_dividend_lag_days') }}
    where
        eligibility.is_month_end
        and not eligibility.pays_year_end_dividend
        and (12 + rules.base_month - month(eligibility.base_date)) % 12 >= rules.unchecked_months
),

removals as (
    {{ parent_removals('rules', 'memberships') }}
    union all
    select * from zero_dividends
    union all
    {{ override_removals('rules') }}
)

select
    index_id,
    security_id,
    ending_type as event_type,
    case when is_succeeded then succession_date else delisting_date end as effective_date,
    null as cause_date,
    delisting_date as barred_from,
    case when is_succeeded then successor_id end as successor_id,
    'always' as successor_joins,
    -- 4(4): its weight factor is the old company's × the ratio.
    ratio as successor_shares
from listing_ends
union all
{{ without_successor('removals') }}
