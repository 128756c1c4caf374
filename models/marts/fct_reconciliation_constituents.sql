-- Each published basket against the one that earned that day's return, with haito's reason for having or lacking each
-- name: the last event that moved it in or out of the basket, or else the review's decision.
with published_rows as (
    select * from {{ ref('stg_published_constituents') }}
),

constituents as (
    select * from {{ ref('fct_daily_constituents') }}
),

decisions as (
    select * from {{ ref('fct_review_decisions') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

ledger as (
    select * from {{ ref('basket_ledger') }}
    where event_type <> 'entry' and (shares_before is null or shares_after is null)
),

rules as (
    select * from {{ ref('index_rules') }}
),

event_rules as (
    select * from {{ ref('event_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

listed as (
    select distinct
        index_id,
        as_of_date
    from published_rows
),

days as (
    select
        listed.index_id,
        listed.as_of_date,
        calendar.trading_date_by as trade_date,
        baskets.basket_number,
        baskets.basket_kind,
        baskets.basket_source,
        case when baskets.basket_kind = 'review' then baskets.base_date end as base_date,
        rules.rulebook
    from listed
    inner join calendar on listed.as_of_date = calendar.calendar_date
    inner join rules on listed.index_id = rules.index_id
    inner join baskets
        on
            listed.index_id = baskets.index_id
            and calendar.trading_date_by between baskets.held_from and baskets.maintained_until
    cross join horizon
    where calendar.trading_date_by <= horizon.last_date and listed.as_of_date <= {{ as_of_date() }}
),

ours as (
    select
        index_id,
        days.as_of_date,
        constituents.security_id,
        constituents.index_shares,
        constituents.price,
        constituents.weight
    from days
    inner join constituents using (index_id, trade_date)
),

paired as (
    select
        index_id,
        as_of_date,
        security_id,
        days.trade_date,
        days.basket_number,
        days.basket_kind,
        days.basket_source,
        days.base_date,
        days.rulebook,
        case
            when ours.security_id is null then 'missing'
            when published_rows.security_id is null then 'extra'
            else 'matched'
        end as status,
        ours.index_shares,
        coalesce(ours.weight, 0) as weight,
        published_rows.shares as published_shares,
        published_rows.weight as given_weight,
        published_rows.shares * ours.price as published_value
    from ours
    full outer join published_rows using (index_id, as_of_date, security_id)
    inner join days using (index_id, as_of_date)
),

-- Weights that add up to more than 2 are percents. Shares alone are valued at haito's prices, which a missing name
-- lacks, and scaled so that the matched names weigh the same in all.
weighed as (
    select
        *,
        case
            when status = 'extra' then 0
            when given_weight is not null
                then given_weight / case when sum(given_weight) over basket > 2 then 100 else 1 end
            else
                published_value / nullif({{ exact_sum('published_value', 'over basket') }}, 0)
                * {{ exact_sum('case when published_value is not null then weight end', 'over basket', places=18) }}
        end as published_weight
    from paired
    window basket as (partition by index_id, as_of_date)
),

last_moves as (
    select
        paired.index_id,
        paired.as_of_date,
        paired.security_id,
        max_by(ledger.event_type, ledger.leg_number) as event_type,
        max(ledger.effective_date) as event_date
    from paired
    inner join ledger
        on
            paired.index_id = ledger.index_id
            and paired.basket_number = ledger.basket_number
            and paired.security_id = ledger.security_id
            and paired.trade_date >= ledger.effective_date
    group by paired.index_id, paired.as_of_date, paired.security_id
)

select
    index_id,
    as_of_date,
    security_id,
    weighed.trade_date,
    weighed.status,
    weighed.weight,
    weighed.published_weight,
    (weighed.weight - weighed.published_weight) * 1e4 as weight_gap_bp,
    weighed.index_shares,
    weighed.published_shares,
    coalesce(
        event_type, decisions.reason,
        case when weighed.basket_kind = 'review' then 'not_in_universe' else weighed.basket_source end
    ) as reason,
    coalesce(last_moves.event_date, base_date) as reason_date,
    coalesce(event_rules.rule_reference, decisions.rule_reference) as rule_reference,
    coalesce(
        event_rules.description, decisions.explanation,
        case
            when weighed.basket_kind = 'review' then 'It was not in the universe of the review.'
            when weighed.status = 'missing' then 'It is not in the ' || replace(weighed.basket_source, '_', ' ') || '.'
            else 'It is in the ' || replace(weighed.basket_source, '_', ' ') || '.'
        end
    ) as explanation,
    horizon.data_source
from weighed
left join last_moves using (index_id, as_of_date, security_id)
left join event_rules using (rulebook, event_type)
left join decisions using (index_id, base_date, security_id)
cross join horizon
