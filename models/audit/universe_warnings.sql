-- Faults in the codes, parent indices and floats that make up the universe.
with securities as (
    select * from {{ ref('stg_securities') }}
),

memberships as (
    select * from {{ ref('market_memberships') }}
    where start_date <= {{ as_of_date() }}
),

shares as (
    select * from {{ ref('stg_shares') }}
    where effective_date <= {{ as_of_date() }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

mentions as (
    {% for table, model, code, day in [
        ('prices', 'price_blocks', 'security_id', 'last_date'),
        ('shares', 'stg_shares', 'security_id', 'effective_date'),
        ('memberships', 'stg_memberships', 'security_id', 'start_date'),
        ('dividend_forecasts', 'stg_dividend_forecasts', 'security_id', 'known_date'),
        ('financials', 'stg_financials', 'security_id', 'known_date'),
        ('dividends', 'stg_dividends', 'security_id', 'ex_date'),
        ('corporate_actions', 'stg_corporate_actions', 'security_id', 'ex_date'),
        ('corporate_actions', 'stg_corporate_actions', 'related_security_id', 'ex_date'),
        ('designations', 'stg_designations', 'security_id', 'start_date'),
        ('overrides', 'stg_overrides', 'security_id', 'coalesce(base_date, effective_date)'),
        ('opening_constituents', 'stg_opening_constituents', 'security_id', 'as_of_date'),
        ('official_baskets', 'stg_official_baskets', 'security_id', 'as_of_date'),
    ] %}
        select distinct
            '{{ table }}' as table_name,
            {{ code }} as security_id
        from {{ ref(model) }}
        where {{ day }} <= {{ as_of_date() }}
        {{ 'union' if not loop.last }}
    {% endfor %}
),

overlapping as (
    select
        *,
        lag(start_date) over by_date as earlier_start_date
    from memberships
    window by_date as (partition by universe_id, security_id order by start_date)
    qualify start_date < lag(coalesce(end_date, date '9999-12-31')) over by_date
),

parent_sizes as (
    select parents.*
    from {{ ref('parent_indices') }} as parents
    cross join horizon
    where parents.nominal_count is not null and (horizon.data_source = 'user' or not parents.is_scaled_in_demo)
),

-- A parent's size changes only when a spell starts or ends.
parent_changes as (
    select distinct
        memberships.universe_id,
        greatest(memberships.start_date, horizon.first_date) as change_date
    from memberships
    cross join horizon
    union
    select
        memberships.universe_id,
        memberships.end_date as change_date
    from memberships
    inner join horizon on memberships.end_date > horizon.first_date
),

odd_parent_counts as (
    select
        parent_sizes.universe_id,
        parent_sizes.nominal_count,
        parent_changes.change_date,
        count(distinct memberships.security_id) as member_count
    from parent_sizes
    inner join parent_changes on parent_sizes.universe_id = parent_changes.universe_id
    inner join horizon on parent_changes.change_date <= horizon.last_date
    left join memberships
        on
            parent_changes.universe_id = memberships.universe_id
            and {{ within('parent_changes.change_date', 'memberships.start_date', 'memberships.end_date') }}
    group by parent_sizes.universe_id, parent_sizes.nominal_count, parent_sizes.leeway, parent_changes.change_date
    having abs(count(distinct memberships.security_id) - parent_sizes.nominal_count) > parent_sizes.leeway
),

moves as (
    select
        universe_id,
        change_date,
        sum(step) as net_change,
        sum(sum(step)) over (
            partition by universe_id order by change_date rows between unbounded preceding and 1 preceding
        ) as count_before
    from (
        select
            universe_id,
            start_date as change_date,
            1 as step
        from memberships
        union all
        select
            universe_id,
            end_date as change_date,
            -1 as step
        from memberships
        where end_date <= {{ as_of_date() }}
    ) as steps
    group by universe_id, change_date
)

select
    {{ finding(
        'warning', 'unknown_code', '{min(table_name)}',
        '{security_id} is in {' ~ joined_text(collect_in_order('table_name', 'table_name'), ', ') ~ '} but not in
        securities. Correct the code, or add its row there.',
        security_id='security_id'
    ) }}
from mentions
where security_id not in (select securities.security_id from securities)
group by security_id

union all
select
    {{ finding(
        'warning', 'overlapping_spells', 'memberships',
        '{security_id} joins {universe_id} on {min(start_date)}, while its spell from {min(earlier_start_date)} is still
        open. It is a member for as long as any spell lasts. End the earlier one, or delete one.',
        security_id='security_id', day='min(start_date)'
    ) }}
from overlapping
group by universe_id, security_id

union all
select
    {{ finding(
        'warning', 'parent_index_size', 'memberships',
        '{universe_id} has {count of members: min_by(member_count, change_date)} on {min(change_date)}, not about
        {number: nominal_count}. Give the spell of every member, past members too.',
        day='min(change_date)'
    ) }}
from odd_parent_counts
group by universe_id, nominal_count

union all
select
    {{ finding(
        'warning', 'parent_index_jump', 'memberships',
        '{universe_id} goes from {count of members: count_before} to {number: count_before + net_change} on
        {change_date}, which is far more than a review moves. Check that the list of that day, and the one before, are
        whole.',
        day='change_date'
    ) }}
from moves
inner join horizon on moves.change_date > horizon.first_date
where abs(moves.net_change) > greatest(moves.count_before / 10, 20) and moves.count_before > 0

union all
select
    {{ finding(
        'warning', 'no_free_float', 'shares',
        'Rows have no free_float_ratio for {count of securities: count(distinct security_id)}, such as
        {min(security_id)}. A security counts as fully floating while such a row holds. Give the ratio on every row.',
        security_id=only_value('security_id'), day='min(effective_date)'
    ) }}
from shares
where free_float_ratio is null
having count(*) > 0
