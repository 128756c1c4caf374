-- The securities in view at each snapshot, as they stood that day: the parent index's members and any that the user
-- names, and for Nomura and Bloomberg everything listed.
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
    select * from {{ ref('stg_memberships') }}
),

endings as (
    select * from {{ ref('market_endings') }}
),

overrides as (
    select * from {{ ref('index_overrides') }}
),

openings as (
    select * from {{ ref('index_openings') }}
),

snapshots as (
    select distinct
        snapshot_id,
        rulebook,
        base_date,
        price_source,
        forecast_provider,
        liquidity_start_date
    from dates
),

in_view as (
    select
        snapshots.snapshot_id,
        memberships.security_id,
        memberships.universe_id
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
        null as universe_id
    from snapshots
    inner join securities on {{ within('snapshots.base_date', 'securities.effective_date', 'securities.end_date') }}
    where snapshots.rulebook in ('nomura', 'bloomberg')
    union all
    select
        dates.snapshot_id,
        overrides.security_id,
        null as universe_id
    from dates
    inner join overrides on dates.index_id = overrides.index_id and dates.base_date >= overrides.base_date
    where dates.base_date = overrides.base_date or (dates.is_month_end and overrides.action = 'include')
    union all
    select
        dates.snapshot_id,
        openings.security_id,
        null as universe_id
    from dates
    inner join openings on dates.index_id = openings.index_id
    where dates.is_month_end
),

members as (
    select
        snapshot_id,
        security_id,
        max(universe_id) as parent_id
    from in_view
    group by snapshot_id, security_id
),

described as (
    select
        snapshots.*,
        members.security_id,
        members.parent_id,
        securities.security_type,
        securities.issuer_id,
        securities.bics_code,
        securities.is_in_financial_sector,
        securities.fiscal_year_end_month,
        (
            select max(endings.relisting_date)
            from endings
            where endings.security_id = members.security_id and endings.relisting_date <= snapshots.base_date
        ) as relisted_on,
        exists(
            select 1
            from endings
            where
                endings.security_id = members.security_id
                and {{ within('snapshots.base_date', 'endings.delisting_date', 'endings.relisting_date') }}
        ) as is_delisted
    from members
    inner join snapshots on members.snapshot_id = snapshots.snapshot_id
    left join securities
        on
            members.security_id = securities.security_id
            and {{ within('snapshots.base_date', 'securities.effective_date', 'securities.end_date') }}
)

select * from described
where parent_id is not null or not is_delisted
