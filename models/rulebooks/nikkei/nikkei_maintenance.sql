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

parent_exits as (
    select * from {{ ref('market_parent_exits') }}
    where universe_id = 'nikkei225'
),

memberships as (
    select * from {{ ref('stg_memberships') }}
    where universe_id = 'nikkei225'
),

-- A new holding company takes the seat on its listing day, if it enters the Nikkei 225 then.
listing_ends as (
    select
        endings.*,
        endings.succession_date as joining_date,
        endings.ending_type = 'share_transfer' and exists (
            select 1
            from memberships
            where
                memberships.security_id = endings.successor_id
                and {{ within('endings.succession_date', 'memberships.start_date', 'memberships.end_date') }}
        ) as is_succeeded
    from endings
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
    {{ parent_removals('rules', 'parent_exits', 'listing_ends') }}
    union all
    select * from zero_dividends
    union all
    {{ override_removals('rules') }}
)

select
    rules.index_id,
    listing_ends.security_id,
    listing_ends.ending_type as event_type,
    case when listing_ends.is_succeeded then listing_ends.joining_date else listing_ends.delisting_date end
        as effective_date,
    null as cause_date,
    listing_ends.delisting_date as barred_from,
    case when listing_ends.is_succeeded then listing_ends.successor_id end as successor_id,
    'always' as successor_joins
from rules
cross join listing_ends
union all
{{ without_successor('removals') }}
