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
),

-- A run that asks for some indices, or for one rulebook, says nothing of the others' funds.
in_view as (
    select index_id from {{ ref('index_rules') }}
    union
    select index_id from {{ ref('index_catalogue') }}
    where rulebook in ({{ text_literals(rulebooks_in_use()) }})
),

unserved as (
    select * from funds
    where
        fund_id not in (select positions.fund_id from positions)
        and index_id in (select in_view.index_id from in_view)
        and index_id in ({{ text_literals(named_indices()) if named_indices() else 'index_id' }})
),

untraded as (
    select
        fund_id,
        index_id,
        security_id,
        max(held_shares) as held_shares,
        {{ count_text('max(held_shares)', 'shares') }} as holding,
        'is delisted from ' || cast(max(delisting_date) as string) as delisting
    from positions
    where price is null
    group by fund_id, index_id, security_id
)

select
    {{ finding(
        'warning', 'fund_without_orders', 'funds',
        'The fund {fund_id} has no orders, as it is dated {as_of_date} and the data ends on {last_date}. Build up to its
        date, or give its earlier cash and holdings.',
        index_id='index_id', day='last_date'
    ) }}
from unserved
inner join horizon on unserved.as_of_date >= horizon.next_date

union all
select
    {{ finding(
        'warning', 'fund_without_orders', 'funds',
        'The fund {fund_id} has no orders, as {index_id} was not built. Ask for it with --index.',
        index_id='index_id', day='last_date'
    ) }}
from unserved
inner join horizon on unserved.as_of_date < horizon.next_date

union all
select
    {{ finding(
        'warning', 'fund_security_untraded', 'fund_holdings',
        "{security_id} {coalesce(delisting, 'has no recent price')}, so the fund {fund_id} has no order for it.
        {case when held_shares = 0 then 'Its weight goes to the other members'
            else 'The holding of ' || holding || ' is not in the value to invest' end}.
        {case when delisting is null then 'Check the code, and load its prices'
            else 'Give later holdings once it is settled' end}.",
        index_id='index_id', security_id='security_id', day='last_date'
    ) }}
from untraded
cross join horizon

union all
select
    {{ finding(
        'warning', 'fund_proceeds_uncounted', 'fund_holdings',
        "The orders of {fund_id} do not count the cash, rights or spun-off shares from the
        {replace(action_type, '_', ' ')} of {security_id} on {ex_date}. Its holdings are of {as_of_date}: give later
        ones.",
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
