-- How each listing ends, and who succeeds it. A merger with no successor that can be held is a plain delisting, and
-- one into a company with no earlier price is a share transfer. A later `securities` row lists the code again.
with recursive actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

securities as (
    select * from {{ ref('stg_securities') }}
),

listings as (
    select * from {{ ref('market_listings') }}
),

known_securities as (
    select distinct security_id from securities
),

first_prices as (
    select
        security_id,
        min(first_date) as first_date
    from listings
    group by security_id
),

dated as (
    select
        security_id,
        action_type,
        related_security_id,
        ratio,
        amount,
        known_date,
        {{ trading_day_from('actions.ex_date') }} as delisting_date,
        {{ trading_day_from('coalesce(actions.effective_date, actions.ex_date)') }} as effective_date
    from actions
    where action_type in ('delisting', 'merger', 'share_transfer')
),

classified as (
    select
        dated.*,
        case
            when dated.ratio is null or known_securities.security_id is null then 'delisting'
            when dated.action_type = 'merger' and not coalesce(first_prices.first_date < dated.delisting_date, false)
                then 'share_transfer'
            else dated.action_type
        end as ending_type
    from dated
    left join known_securities on dated.related_security_id = known_securities.security_id
    left join first_prices on dated.related_security_id = first_prices.security_id
    -- A merger says more than a delisting row of the same day.
    qualify row_number() over (
        partition by dated.security_id, dated.delisting_date
        order by dated.action_type = 'delisting', dated.known_date nulls last
    ) = 1
),

endings as (
    select
        security_id,
        ending_type,
        delisting_date,
        ratio,
        case when ending_type <> 'delisting' then related_security_id end as successor_id,
        case when ending_type = 'delisting' then delisting_date else effective_date end as succession_date,
        coalesce(amount, 0) as cash_per_share,
        case when action_type <> 'delisting' then known_date end as reorganisation_known_date,
        known_date
    from classified
),

-- A into B comes before B into C when both fall on one day.
chains as (
    select
        security_id,
        delisting_date,
        successor_id,
        succession_date,
        0 as links_before
    from endings
    union all
    select
        endings.security_id,
        endings.delisting_date,
        endings.successor_id,
        endings.succession_date,
        chains.links_before + 1 as links_before
    from chains
    inner join endings on chains.successor_id = endings.security_id
    where endings.succession_date >= chains.succession_date and chains.links_before < {{ longest_chain() }}
)

select
    endings.*,
    (
        select max(chains.links_before)
        from chains
        where chains.security_id = endings.security_id and chains.delisting_date = endings.delisting_date
    ) as links_before,
    (
        select min(securities.effective_date)
        from securities
        where securities.security_id = endings.security_id and securities.effective_date > endings.succession_date
    ) as relisting_date
from endings
