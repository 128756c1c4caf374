-- Each holding of a fund, carried from the fund's date to the next trading day's open. It follows splits, and
-- becomes the successor's shares once a merger or share transfer has taken effect.
with horizon as (
    select * from {{ ref('market_horizon') }}
),

funds as (
    select
        funds.*,
        horizon.next_date
    from {{ ref('stg_funds') }} as funds
    inner join horizon on funds.as_of_date < horizon.next_date
),

holdings as (
    select * from {{ ref('stg_fund_holdings') }}
    where shares > 0
),

endings as (
    select * from {{ ref('market_endings') }}
),

-- The end of the listing that was held, if it has come. A later listing of the code is another security.
held as (
    select
        funds.*,
        holdings.security_id,
        holdings.shares,
        endings.delisting_date,
        endings.succession_date,
        endings.ratio,
        case
            when endings.succession_date > funds.as_of_date and endings.succession_date <= funds.next_date
                then endings.successor_id
        end as successor_id,
        -- A merger's ratio is in the acquirer's shares of the delisting day, and a transfer's in the first new shares.
        case
            when endings.ending_type = 'merger' then endings.delisting_date
            else {{ add_days('endings.succession_date', -1) }}
        end as ratio_date
    from funds
    inner join holdings on funds.fund_id = holdings.fund_id
    left join endings
        on
            holdings.security_id = endings.security_id
            and funds.next_date >= endings.delisting_date
            and coalesce(funds.as_of_date < endings.relisting_date, true)
    qualify row_number() over (
        partition by funds.fund_id, holdings.security_id order by endings.delisting_date nulls last
    ) = 1
),

followed as (
    select
        held.*,
        coalesce({{ add_days('delisting_date', -1) }}, next_date) as followed_to
    from held
)

select
    fund_id,
    index_id,
    as_of_date,
    security_id as given_id,
    security_id,
    shares * {{ split_factor('followed.security_id', 'followed.as_of_date', 'followed.followed_to') }} as shares,
    delisting_date
from followed
where successor_id is null
union all
select
    fund_id,
    index_id,
    as_of_date,
    security_id as given_id,
    successor_id as security_id,
    shares * {{ split_factor('followed.security_id', 'followed.as_of_date', 'followed.followed_to') }} * ratio
    * {{ split_factor('followed.successor_id', 'followed.ratio_date', 'followed.next_date') }} as shares,
    null as delisting_date
from followed
where successor_id is not null
