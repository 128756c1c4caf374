-- What a fund's orders leave out.
with horizon as (
    select * from {{ ref('market_horizon') }}
),

funds as (
    select * from {{ ref('stg_funds') }}
),

positions as (
    select * from {{ ref('fund_positions') }}
),

holdings as (
    select * from {{ ref('fund_shares') }}
    where fund_id in (select positions.fund_id from positions)
),

-- What hands a holder cash, rights or another company's shares, apart from dividends and a successor's shares.
payouts as (
    select
        security_id,
        action_type,
        ex_date
    from {{ ref('market_capital_changes') }}
    where action_type <> 'split'
    union all
    select
        security_id,
        ending_type as action_type,
        succession_date as ex_date
    from {{ ref('market_endings') }}
    where successor_id is not null and cash_per_share > 0
),

uncounted as (
    select distinct
        holdings.fund_id,
        holdings.index_id,
        holdings.as_of_date,
        payouts.*
    from holdings
    inner join payouts on payouts.security_id in (holdings.given_id, holdings.security_id)
    inner join horizon on holdings.as_of_date < payouts.ex_date and payouts.ex_date <= horizon.next_date
)

select
    {{ finding(
        'warning', 'fund_without_orders', 'funds',
        "The fund {fund_id} has no orders, as {case when as_of_date >= next_date
            then concat('it is dated ', cast(as_of_date as string), ', after the last day of data. Give earlier holdings, or build to that day')
            else concat(index_id, ' was not built. Ask for it with --index') end}.",
        index_id='index_id', day='last_date'
    ) }}
from funds
cross join horizon
where
    fund_id not in (select positions.fund_id from positions)
    {% if named_indices() %}
        and index_id in ({{ text_literals(named_indices()) }})
    {% endif %}

union all
select
    {{ finding(
        'warning', 'fund_security_untraded', 'fund_holdings',
        "{security_id} {coalesce('is delisted from ' || cast(max(delisting_date) as string), 'has no recent price')}, so
        the fund {fund_id} has no order for it. {case when max(held_shares) > 0
            then concat('The holding of ', cast(cast(max(held_shares) as bigint) as string), ' is left out of the value to invest')
            else 'Its weight goes to the other members' end}. {case when max(delisting_date) is null
            then 'Check the code, and load its prices' else 'Update the fund once it is settled' end}.",
        index_id='index_id', security_id='security_id', day='last_date'
    ) }}
from positions
cross join horizon
where price is null
group by fund_id, index_id, security_id, last_date

union all
select
    {{ finding(
        'warning', 'fund_proceeds_uncounted', 'fund_holdings',
        "{security_id} has a {replace(action_type, '_', ' ')} event on {ex_date}, after the holdings of {fund_id} on
        {as_of_date}. The orders do not count the cash, rights or spun-off shares that it brings. Give later holdings.",
        index_id='index_id', security_id='security_id', day='ex_date'
    ) }}
from uncounted

union all
select
    {{ finding(
        'warning', 'fund_overdrawn', 'funds',
        'The fund {fund_id} owes more cash than its priced holdings are worth, so its orders sell them all. Check its
        cash.',
        index_id='index_id', day='as_of_date'
    ) }}
from positions
where fund_value < 0
group by fund_id, index_id, as_of_date
