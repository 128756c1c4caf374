-- What is known to lie ahead for each index's members, and for those of a basket that has been announced.
-- A dividend, or an action with no `known_date`, counts as known from 30 days before its ex-date.
{% set notice_days = 30 %}

with horizon as (
    select * from {{ ref('market_horizon') }}
),

closes as (
    select * from {{ ref('basket_closes') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

dividends as (
    select * from {{ ref('stg_dividends') }}
),

event_rules as (
    select * from {{ ref('event_rules') }}
),

maintenance as (
    {{ rulebook_rows('maintenance', ['index_id', 'security_id', 'event_type', 'effective_date', 'cause_date']) }}
),

members as (
    select
        index_id,
        closes.security_id,
        rules.rulebook,
        bool_or(baskets.held_from <= horizon.last_date) as is_member,
        max(case when baskets.held_from <= horizon.last_date then closes.weight else 0 end) as weight
    from closes
    inner join baskets using (index_id, basket_number)
    inner join rules using (index_id)
    inner join horizon on closes.trade_date = horizon.last_date
    where baskets.held_from <= horizon.last_date or closes.is_pro_forma
    group by index_id, closes.security_id, rules.rulebook
),

company_actions as (
    select
        security_id,
        action_type,
        ex_date,
        effective_date,
        ratio,
        amount,
        related_security_id,
        known_date
    from actions
    union all
    select
        dividends.security_id,
        case when dividends.is_special then 'special_dividend' else 'dividend' end as action_type,
        dividends.ex_date,
        null as effective_date,
        null as ratio,
        case
            when dividends.actual_known_date <= horizon.end_date
                then coalesce(dividends.actual_dps, dividends.forecast_dps)
            else dividends.forecast_dps
        end as amount,
        null as related_security_id,
        null as known_date
    from dividends
    inner join horizon on dividends.ex_date > horizon.last_date
),

-- Removals that a rulebook makes some days after a cause that has already come.
removals as (
    select distinct
        maintenance.index_id,
        maintenance.security_id,
        maintenance.event_type,
        maintenance.effective_date
    from maintenance
    inner join horizon on maintenance.cause_date <= horizon.end_date and maintenance.effective_date > horizon.last_date
),

upcoming as (
    select
        members.*,
        company_actions.action_type,
        company_actions.ex_date,
        company_actions.effective_date,
        company_actions.ratio,
        company_actions.amount,
        company_actions.related_security_id,
        company_actions.known_date
    from members
    inner join company_actions on members.security_id = company_actions.security_id
    cross join horizon
    where
        greatest(company_actions.ex_date, company_actions.effective_date) > horizon.last_date
        and coalesce(company_actions.known_date, {{ add_days('company_actions.ex_date', -notice_days) }})
        <= horizon.end_date
    union all
    select
        members.*,
        removals.event_type as action_type,
        removals.effective_date as ex_date,
        null as effective_date,
        null as ratio,
        null as amount,
        null as related_security_id,
        null as known_date
    from members
    inner join removals on members.index_id = removals.index_id and members.security_id = removals.security_id
)

select
    upcoming.index_id,
    upcoming.security_id,
    upcoming.ex_date,
    upcoming.action_type,
    upcoming.related_security_id,
    upcoming.effective_date,
    upcoming.known_date,
    upcoming.ratio,
    upcoming.amount,
    upcoming.is_member,
    upcoming.weight,
    event_rules.description as treatment,
    event_rules.rule_reference,
    horizon.data_source
from upcoming
left join event_rules on upcoming.rulebook = event_rules.rulebook and upcoming.action_type = event_rules.event_type
cross join horizon
