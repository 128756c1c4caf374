-- The securities in view at each snapshot, as they stood that day: the parent index's members and any that the user
-- names, and everything listed if the rulebook looks at all. To the outlook, one that has announced its ending by the
-- coming review is delisted already.
with dates as (
    select * from {{ ref('review_dates') }}
),

securities as (
    select * from {{ ref('market_securities') }}
),

parents as (
    select * from {{ ref('parent_indices') }}
),

memberships as (
    select * from {{ ref('market_memberships') }}
),

listings as (
    select * from {{ ref('market_companies') }}
    where generation = 0
),

overrides as (
    select * from {{ ref('index_overrides') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

given as (
    select * from {{ ref('basket_given_members') }}
),

snapshots as (
    select distinct
        snapshot_id,
        rulebook,
        base_date,
        cutoff_date,
        price_source,
        views_all_listed,
        reports_read,
        forecast_provider,
        liquidity_start_date
    from dates
),

in_view as (
    select
        snapshots.snapshot_id,
        memberships.security_id,
        memberships.universe_id,
        parents.holds_reits,
        false as is_ahead
    from snapshots
    inner join parents on snapshots.rulebook = parents.rulebook
    inner join memberships
        on
            parents.universe_id = memberships.universe_id
            and {{ within('snapshots.base_date', 'memberships.start_date', 'memberships.end_date') }}
    union all
    select
        snapshots.snapshot_id,
        securities.security_id,
        null as universe_id,
        null as holds_reits,
        false as is_ahead
    from snapshots
    inner join securities on {{ within('snapshots.base_date', 'securities.effective_date', 'securities.end_date') }}
    where snapshots.views_all_listed
    union all
    select
        dates.snapshot_id,
        overrides.security_id,
        null as universe_id,
        null as holds_reits,
        false as is_ahead
    from dates
    inner join overrides on dates.index_id = overrides.index_id and dates.cutoff_date >= overrides.base_date
    where dates.cutoff_date = overrides.base_date or (dates.is_month_end and overrides.action = 'include')
    union all
    select
        dates.snapshot_id,
        given.security_id,
        null as universe_id,
        null as holds_reits,
        false as is_ahead
    from dates
    inner join given on dates.index_id = given.index_id and dates.basket_number = given.basket_number
    union all
    -- A new holding company may be a member before it enters the parent.
    select
        dates.snapshot_id,
        heirs.security_id,
        null as universe_id,
        null as holds_reits,
        false as is_ahead
    from dates
    inner join {{ ref('market_companies') }} as heirs
        on dates.base_date between heirs.succession_date and {{ add_months('heirs.succession_date', 1) }}
    where dates.is_month_end and heirs.generation = 1
    union all
    -- A given member is watched from the month-end before its basket, as an event of that month may reach it.
    select
        dates.snapshot_id,
        given.security_id,
        null as universe_id,
        null as holds_reits,
        baskets.base_date > dates.base_date as is_ahead
    from dates
    inner join baskets on dates.index_id = baskets.index_id
    inner join given on baskets.index_id = given.index_id and baskets.basket_number = given.basket_number
    where
        dates.is_month_end
        and dates.base_date between {{ add_months('baskets.base_date', -2) }} and baskets.maintained_until
),

members as (
    select
        snapshot_id,
        security_id,
        max(universe_id) as parent_id,
        bool_or(holds_reits) as is_in_reit_index,
        bool_and(is_ahead) as is_only_watched
    from in_view
    group by snapshot_id, security_id
),

announced_endings as (
    select
        snapshots.snapshot_id,
        endings.security_id,
        min(endings.delisting_date) as delisting_date
    from snapshots
    inner join {{ ref('market_endings') }} as endings
        on snapshots.base_date < endings.delisting_date and snapshots.cutoff_date >= endings.delisting_date
    cross join {{ ref('market_horizon') }} as horizon
    where {{ is_known_ahead('endings.delisting_date', 'endings.known_date') }}
    group by snapshots.snapshot_id, endings.security_id
),

described as (
    select
        snapshots.*,
        members.security_id,
        case when announced_endings.delisting_date is null then members.parent_id end as parent_id,
        members.is_in_reit_index,
        members.is_only_watched,
        securities.security_type,
        securities.issuer_id,
        securities.bics_code,
        securities.is_in_financial_sector,
        securities.fiscal_year_end_month,
        nullif(listings.listed_from, date '0001-01-01') as relisted_on,
        announced_endings.delisting_date as announced_delisting_date,
        coalesce(listings.delisting_date <= snapshots.base_date, false)
        or announced_endings.delisting_date is not null as is_delisted
    from members
    inner join snapshots on members.snapshot_id = snapshots.snapshot_id
    left join securities
        on
            members.security_id = securities.security_id
            and {{ within('snapshots.base_date', 'securities.effective_date', 'securities.end_date') }}
    left join listings
        on
            members.security_id = listings.security_id
            and {{ within('snapshots.base_date', 'listings.start_date', 'listings.end_date') }}
    left join announced_endings
        on members.snapshot_id = announced_endings.snapshot_id and members.security_id = announced_endings.security_id
)

select * from described
where parent_id is not null or not is_delisted or announced_delisting_date is not null
