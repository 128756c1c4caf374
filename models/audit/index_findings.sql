-- Baskets that cannot be held or valued as given.
with runs as (
    select * from {{ ref('index_runs') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

divisors as (
    select * from {{ ref('daily_divisors') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

given as (
    select * from {{ ref('basket_given_members') }}
),

maintenance as (
    select * from {{ ref('index_removals') }}
),

-- Nothing would ever remove a member whose listing's end the rulebook has already acted on.
delisted_members as (
    select
        index_id,
        given.security_id,
        baskets.base_date,
        baskets.basket_source,
        endings.delisting_date
    from given
    inner join baskets using (index_id, basket_number)
    inner join {{ ref('market_endings') }} as endings
        on
            given.security_id = endings.security_id
            and {{ within('baskets.base_date', 'endings.delisting_date', 'endings.relisting_date') }}
    where baskets.is_given and not exists (
        select 1
        from maintenance
        where
            maintenance.index_id = given.index_id
            and maintenance.security_id = given.security_id
            and maintenance.effective_date > baskets.base_date
            and maintenance.effective_date <= endings.succession_date
    )
),

days_with_value as (
    select
        index_id,
        count(case when market_value > 0 and divisor is not null then 1 end) as valued_days,
        min(case when not coalesce(market_value > 0 and divisor is not null, false) then trade_date end) as first_gap,
        max(trade_date) as last_date
    from divisors
    where trade_date <= (select horizon.last_date from horizon)
    group by index_id
),

indices_without_value as (
    select
        index_id,
        coalesce(days_with_value.first_gap, days_with_value.last_date, runs.start_date) as from_date
    from runs
    left join days_with_value using (index_id)
    cross join horizon
    inner join calendar as first_day on runs.start_date = first_day.calendar_date
    inner join calendar as last_day on horizon.last_date = last_day.calendar_date
    where runs.is_built and coalesce(days_with_value.valued_days, 0) <= last_day.day_number - first_day.day_number
)

select
    {{ finding(
        'error', 'member_without_price', none,
        '{security_id} is a member of {index_id} on {min(start_date)}, but prices has no price for it on or before that
        day.',
        index_id='index_id', security_id='security_id', day='min(start_date)'
    ) }}
from holdings
where opening_price is null
group by index_id, security_id

union all
select
    {{ finding(
        'error', 'index_without_value', none,
        '{index_id} has no members, or none with any value, from about {from_date}. Its reviews show why in
        fct_review_decisions.',
        index_id='index_id', day='from_date'
    ) }}
from indices_without_value

{% for severity, check_name, table, source in [
    ('error', 'given_member_delisted', 'official_baskets', 'official_basket'),
    ('warning', 'given_member_delisted', 'opening_constituents', 'opening_basket'),
] %}
    union all
    select
        {{ finding(
            severity, check_name, table,
            '{security_id} is in the basket of {index_id} on {base_date}, but was delisted on {delisting_date}, so it
            would be held at its last price. Delete the row, or correct the date.',
            index_id='index_id', security_id='security_id', day='base_date'
        ) }}
    from delisted_members
    where basket_source = '{{ source }}'
{% endfor %}

union all
select
    {{ finding(
        'error', 'announced_member_unweighed', 'official_baskets',
        '{security_id} is announced as a member of {index_id} on {baskets.base_date}, but lacks the price, share count
        or dividend that would weigh it. Load those, or give the basket with its weights.',
        index_id='index_id', security_id='security_id', day='baskets.base_date'
    ) }}
from given
inner join baskets using (index_id, basket_number)
left join {{ ref('basket_weights') }} as weights using (index_id, basket_number, security_id)
where given.is_announcement and not coalesce(weights.target_weight > 0, false)

union all
select
    {{ finding(
        'error', 'divisor_contradicts_level', 'opening_levels',
        'The price row of {index_id} has the level {number: starts.level} and the divisor {number: starts.divisor}, but
        its basket on {runs.start_date} ÷ that divisor is {number: round(divisors.market_value / starts.divisor, 2)}.
        Check both, the index_shares and the closes of that day.',
        index_id='index_id', day='runs.start_date'
    ) }}
from {{ ref('index_starting_levels') }} as starts
inner join runs using (index_id)
inner join divisors using (index_id)
where
    divisors.trade_date = runs.start_date
    and abs(divisors.market_value / starts.divisor - starts.level) > greatest(starts.level * 1e-4, 0.01)
