-- What is known to lie ahead for each index's members, and for those of a basket that has been announced.
-- A dividend, or an action with no `known_date`, counts as known from 30 days before its ex-date.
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

holdings as (
    select * from {{ ref('basket_holdings') }}
),

removals as (
    select known.*
    from {{ ref('index_removals') }} as known
    inner join horizon on known.known_date <= horizon.end_date and known.effective_date > horizon.last_date
),

-- The basket that is held and any that is announced, each until the next takes effect.
known_baskets as (
    select
        baskets.index_id,
        baskets.basket_number,
        baskets.held_from,
        lead(baskets.held_from) over (partition by baskets.index_id order by baskets.basket_number) as held_until
    from baskets
    inner join horizon on baskets.maintained_until >= horizon.last_date
    where
        baskets.held_from <= horizon.last_date
        or least(baskets.announcement_date, baskets.rebalance_date) <= horizon.last_date
),

-- When each basket will hold each security, tomorrow's joiners included.
spells as (
    select
        index_id,
        security_id,
        min(known_baskets.held_from) as start_date,
        least(min(known_baskets.held_until), min(removals.effective_date)) as end_date
    from known_baskets
    inner join holdings using (index_id, basket_number)
    inner join horizon on holdings.end_date > horizon.last_date
    left join removals using (index_id, security_id)
    group by index_id, basket_number, security_id
),

weights as (
    select
        index_id,
        closes.security_id,
        closes.weight
    from closes
    inner join known_baskets using (index_id, basket_number)
    inner join horizon on closes.trade_date = horizon.last_date and known_baskets.held_from <= horizon.last_date
),

members as (
    select distinct
        index_id,
        security_id,
        rules.rulebook,
        weights.index_id is not null as is_held_today,
        weights.weight
    from spells
    inner join rules using (index_id)
    left join weights using (index_id, security_id)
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
            else coalesce(dividends.forecast_dps, dividends.actual_dps)
        end as amount,
        null as related_security_id,
        null as known_date
    from dividends
    inner join horizon on dividends.ex_date > horizon.last_date
),

-- Removals that a rulebook makes some days after a cause that has already come.
due_removals as (
    select distinct
        removals.index_id,
        removals.security_id,
        removals.event_type,
        removals.effective_date
    from removals
    inner join horizon on removals.cause_date <= horizon.end_date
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
        company_actions.known_date,
        greatest(
            case
                when company_actions.action_type in ('delisting', 'merger', 'share_transfer')
                    then {{ add_days('company_actions.ex_date', -1) }}
                else company_actions.ex_date
            end,
            horizon.last_date
        ) as held_on
    from members
    inner join company_actions on members.security_id = company_actions.security_id
    cross join horizon
    where
        greatest(company_actions.ex_date, company_actions.effective_date) > horizon.last_date
        and {{ known_from('company_actions.known_date', 'company_actions.ex_date') }} <= horizon.end_date
    union all
    select
        members.*,
        due_removals.event_type as action_type,
        due_removals.effective_date as ex_date,
        null as effective_date,
        null as ratio,
        null as amount,
        null as related_security_id,
        null as known_date,
        {{ add_days('due_removals.effective_date', -1) }} as held_on
    from members
    inner join due_removals
        on members.index_id = due_removals.index_id and members.security_id = due_removals.security_id
),

-- An exit applies to what is held on its eve, and any other event to what is held on its ex-date.
judged as (
    select
        upcoming.*,
        spells.security_id is not null as applies_to_index
    from upcoming
    left join spells
        on
            upcoming.index_id = spells.index_id
            and upcoming.security_id = spells.security_id
            and {{ within('upcoming.held_on', 'spells.start_date', 'spells.end_date') }}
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
    upcoming.is_held_today and upcoming.applies_to_index as is_member,
    case when upcoming.applies_to_index then coalesce(upcoming.weight, 0) else 0 end as weight,
    event_rules.description as treatment,
    event_rules.rule_reference,
    horizon.data_source,
    upcoming.applies_to_index
from judged as upcoming
left join event_rules on upcoming.rulebook = event_rules.rulebook and upcoming.action_type = event_rules.event_type
cross join horizon
