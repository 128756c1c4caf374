-- A company outlives its code, and a code its company. Each listing of a code has a row for itself, at generation 0,
-- and one for each listing that it continues through share transfers. A row applies from `start_date` until the code is
-- listed again. `source_id` is the code that was listed, from `listed_from` until its reuse on `listed_until`.
{% set dawn = "date '0001-01-01'" %}

with recursive endings as (
    select
        *,
        lag(relisting_date, 1, {{ dawn }}) over (partition by security_id order by delisting_date) as listed_from
    from {{ ref('market_endings') }}
),

beginnings as (
    select
        security_id,
        {{ dawn }} as listed_from
    from {{ ref('stg_securities') }}
    union
    select
        security_id,
        {{ dawn }} as listed_from
    from {{ ref('market_listings') }}
    union
    select
        security_id,
        {{ one_row_each(array_of([dawn, 'relisting_date'])) }} as listed_from
    from endings
),

listings as (
    select
        security_id,
        listed_from,
        coalesce(endings.relisting_date, date '9999-12-31') as listed_until,
        endings.delisting_date,
        endings.succession_date,
        case when endings.ending_type = 'share_transfer' then endings.successor_id end as heir_id,
        endings.ratio
    from beginnings
    left join endings using (security_id, listed_from)
    where listed_from is not null
),

-- A share ratio is between the two codes' shares before any split, so that the ratios of a chain multiply. The terms
-- are per share at the last close, so a split on the day of the transfer does not count.
transfers as (
    select
        listings.*,
        ratio * {{ split_factor('listings.security_id', dawn, add_days('listings.delisting_date', -1)) }}
        / {{ split_factor('listings.heir_id', dawn, add_days('listings.succession_date', -1)) }} as share_ratio
    from listings
    where heir_id is not null
),

lineage as (
    select
        security_id,
        listed_from as start_date,
        listed_until as end_date,
        0 as generation,
        security_id as source_id,
        listed_from,
        listed_until,
        delisting_date,
        succession_date,
        cast(1 as double) as share_ratio
    from listings
    union all
    select
        lineage.security_id,
        greatest(lineage.start_date, transfers.succession_date) as start_date,
        lineage.end_date,
        lineage.generation + 1 as generation,
        transfers.security_id as source_id,
        transfers.listed_from,
        transfers.listed_until,
        transfers.delisting_date,
        transfers.succession_date,
        lineage.share_ratio * transfers.share_ratio as share_ratio
    from lineage
    inner join transfers
        on
            lineage.source_id = transfers.heir_id
            and {{ within('transfers.succession_date', 'lineage.listed_from', 'lineage.listed_until') }}
    where lineage.generation < {{ longest_chain() }}
)

select * from lineage
