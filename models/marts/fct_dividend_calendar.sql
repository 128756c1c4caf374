-- The dividends of the next twelve months, each on the basket that the index will hold on its ex-date.
with horizon as (
    select * from {{ ref('market_horizon') }}
),

baskets as (
    select * from {{ ref('coming_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

splits as (
    select
        changes.security_id,
        changes.ex_date,
        changes.ratio
    from {{ ref('market_capital_changes') }} as changes
    inner join horizon on changes.ex_date > horizon.last_date
    where
        changes.action_type = 'split'
        and (changes.ex_date = horizon.next_date or {{ is_known_ahead('changes.ex_date', 'changes.known_date') }})
),

-- A swap leaves the level where it is, so a pending basket's divisor is in proportion to its value.
divisors as (
    select
        baskets.index_id,
        baskets.basket,
        days.divisor * {{ exact_sum('baskets.index_shares * baskets.opening_price') }}
        / nullif(days.value_at_opening_prices, 0) as divisor
    from baskets
    inner join {{ ref('daily_divisors') }} as days on baskets.index_id = days.index_id
    inner join horizon on days.trade_date = horizon.next_date
    group by baskets.index_id, baskets.basket, days.divisor, days.value_at_opening_prices
),

-- Like the dividends, the members' shares are put on the last day's.
members as (
    select
        baskets.*,
        rules.forecast_provider,
        baskets.index_shares / {{ split_factor('baskets.security_id', 'horizon.last_date', 'horizon.next_date') }}
            as last_shares
    from baskets
    inner join rules on baskets.index_id = rules.index_id
    cross join horizon
),

dividends as (
    select
        security_id,
        cast(null as string) as forecast_provider,
        ex_date,
        'announced' as basis,
        is_special,
        dps
    from {{ ref('known_dividends') }}
    where dps > 0
    union all
    select
        security_id,
        forecast_provider,
        ex_date,
        basis,
        false as is_special,
        dps
    from {{ ref('estimated_dividends') }}
),

-- A special dividend shares the row of a regular one that goes ex with it.
earned as (
    select
        members.index_id,
        dividends.ex_date,
        members.security_id,
        members.basket,
        members.last_shares,
        coalesce(max(nullif(dividends.basis, 'announced')), 'announced') as basis,
        {{ exact_sum('dividends.dps', places=14) }} as dps,
        {{ exact_sum('case when dividends.is_special then dividends.dps else 0 end', places=14) }} as special_dps
    from members
    inner join dividends
        on
            members.security_id = dividends.security_id
            and members.forecast_provider = coalesce(dividends.forecast_provider, members.forecast_provider)
            and {{ within('dividends.ex_date', 'members.effective_date', 'members.end_date') }}
    inner join horizon on dividends.ex_date <= {{ add_months('horizon.last_date', 12) }}
    group by members.index_id, dividends.ex_date, members.security_id, members.basket, members.last_shares
),

-- A dividend is per share held at the close before its ex-date.
split_ratios as (
    select
        earned.index_id,
        earned.ex_date,
        earned.security_id,
        {{ array_product(collect_in_order('coalesce(splits.ratio, 1)', 'coalesce(splits.ratio, 1)')) }} as split_ratio
    from earned
    left join splits on earned.security_id = splits.security_id and earned.ex_date > splits.ex_date
    group by earned.index_id, earned.ex_date, earned.security_id
),

points as (
    select
        earned.*,
        split_ratios.split_ratio,
        quarter(ex_date) as calendar_quarter,
        earned.last_shares * earned.dps / nullif(divisors.divisor, 0) as index_points
    from earned
    inner join split_ratios using (index_id, ex_date, security_id)
    inner join divisors using (index_id, basket)
),

quarters as (
    select
        *,
        {{ exact_sum('index_points', 'over (partition by index_id, calendar_quarter)', places=14) }} as quarter_points,
        {{ exact_sum('index_points', 'over (partition by index_id)', places=14) }} as year_points
    from points
)

select
    quarters.index_id,
    quarters.ex_date,
    quarters.security_id,
    round(quarters.dps / quarters.split_ratio, 8) as dps,
    round(quarters.special_dps / quarters.split_ratio, 8) as special_dps,
    quarters.basis <> 'announced' as is_estimated,
    quarters.basis,
    quarters.basket,
    quarters.last_shares * quarters.split_ratio as index_shares,
    quarters.index_points,
    cast(quarters.calendar_quarter as integer) as calendar_quarter,
    quarters.quarter_points,
    quarters.quarter_points / nullif(quarters.year_points, 0) as quarter_share,
    horizon.data_source
from quarters
cross join horizon
