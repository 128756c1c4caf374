-- Everything that the checks found, and what each finding touches. An error stops the build before this, and is in the
-- model named by the test that failed.
with findings as (
    select * from {{ ref('all_findings') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

-- A new basket counts from its base date, as its shares are fixed from then.
holdings as (
    select holdings.*
    from {{ ref('basket_holdings') }} as holdings
    inner join {{ ref('index_baskets') }} as baskets using (index_id, basket_number)
    where baskets.basket_kind <> 'outlook'
),

-- Prices, actions and dividends go into levels. The other tables reach them only through a review.
-- A finding of one day reaches a month either side. Any other is dated by the first of its days, and has no end.
{% set is_of_one_day = "check_name in ('price_jump', 'split_upside_down', 'split_on_wrong_day', 'split_listed_twice',"
    ~ " 'dividend_listed_twice')" %}
reaches as (
    select
        *,
        row_number() over (
            order by check_name, index_id nulls last, security_id nulls last, message, table_name nulls last
        ) as finding_number,
        case
            when check_name in ('level_rebased', 'approximate_top_up', 'index_skipped') then true
            when check_name in ('no_traded_value', 'no_deal_announcement', 'universe_incomplete') then false
            else coalesce(table_name in ('prices', 'corporate_actions', 'dividends'), false)
        end as is_of_levels,
        case
            when finding_date is null or check_name = 'price_off_tick' then date '0001-01-01'
            when {{ is_of_one_day }} then {{ add_months('finding_date', -1) }}
            else finding_date
        end as first_date,
        case when {{ is_of_one_day }} then {{ add_months('finding_date', 1) }} else date '9000-01-01' end as last_date
    from findings
),

-- The reviews at which a security was a member or was ranked, or could not be ranked for want of a price. One that
-- lacked only a forecast, and would have won a seat, has a finding of its own that names the index.
contests as (
    select
        index_id,
        base_date,
        security_id,
        annual_dps
    from {{ ref('fct_review_decisions') }}
    where
        (was_member or is_selected or yield_rank is not null or price is null)
        and security_id in (select findings.security_id from findings)
),

touches as (
    select
        finding_number,
        index_id,
        case when table_name in ('funds', 'fund_holdings') then 0 when is_of_levels then 1 else 2 end as impact_number
    from reaches
    where index_id is not null or security_id is null
    union
    select
        reaches.finding_number,
        holdings.index_id,
        case
            when
                reaches.is_of_levels
                and reaches.first_date < holdings.end_date and reaches.last_date >= holdings.start_date
                then 1
            else 3
        end as impact_number
    from reaches
    inner join holdings on reaches.security_id = holdings.security_id
    where reaches.index_id is null
    union
    select
        reaches.finding_number,
        contests.index_id,
        2 as impact_number
    from reaches
    inner join contests
        on
            reaches.security_id = contests.security_id
            and contests.base_date between reaches.first_date and {{ add_months('reaches.last_date', 12) }}
    where reaches.index_id is null and (reaches.check_name <> 'expired_forecast' or contests.annual_dps is null)
),

gravest as (
    select * from touches
    qualify impact_number = min(impact_number) over (partition by finding_number)
),

impacts as (
    select
        finding_number,
        impact_number,
        case when count(index_id) > 0 then {{ joined_text(collect_in_order('index_id', 'index_id'), ', ') }} end
            as affected_indices
    from gravest
    group by finding_number, impact_number
),

members as (
    select distinct holdings.security_id
    from holdings
    inner join horizon on holdings.end_date > horizon.last_date
)

select
    reaches.check_name,
    reaches.severity,
    reaches.table_name,
    reaches.index_id,
    reaches.security_id,
    reaches.finding_date,
    reaches.message,
    horizon.data_source,
    case impacts.impact_number
        when 0 then 'order' when 1 then 'level' when 2 then 'review' when 3 then 'member' else 'none'
    end as impact,
    cast(row_number() over (
        order by
            impacts.impact_number asc nulls last,
            members.security_id is null,
            reaches.security_id is null,
            reaches.finding_date desc nulls last,
            reaches.finding_number asc
    ) as bigint) as impact_rank,
    impacts.affected_indices,
    securities.name as security_name
from reaches
left join impacts on reaches.finding_number = impacts.finding_number
left join members on reaches.security_id = members.security_id
left join {{ ref('dim_securities') }} as securities on reaches.security_id = securities.security_id
cross join horizon
