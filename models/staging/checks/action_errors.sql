-- Corporate actions that lack their terms, or that cannot all have happened.
{{ config(materialized='ephemeral') }}

with recursive actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

securities as (
    select * from {{ ref('stg_securities') }}
),

terms as (
    select
        *,
        case
            when action_type = 'merger' and ratio is null and amount is not null then null -- a cash takeover
            when action_type in ('merger', 'share_transfer') and related_security_id is null then 'related_security_id'
            when action_type in ('split', 'rights', 'merger', 'share_transfer') and ratio is null then 'ratio'
            when action_type = 'spin_off' and related_security_id is not null and ratio is null then 'ratio'
            when action_type in ('rights', 'spin_off', 'capital_return') and amount is null then 'amount'
        end as missing_column
    from actions
),

-- These differ in their key, so both would apply.
repeats as (
    select *
    from actions
    where action_type in ('split', 'rights', 'spin_off', 'capital_return')
    qualify
        dense_rank() over (
            partition by security_id, action_type, ex_date, ratio, amount, related_security_id
            order by known_date nulls last, effective_date nulls last
        ) = 2
),

-- A delisting row may accompany a merger or share transfer of the same day.
stated_endings as (
    select distinct
        security_id,
        action_type,
        ex_date,
        related_security_id,
        effective_date,
        known_date,
        coalesce(effective_date, ex_date) as succession_date
    from actions
    where action_type in ('delisting', 'merger', 'share_transfer')
    qualify rank() over (partition by security_id, ex_date order by action_type = 'delisting') = 1
),

endings as (
    select
        stated_endings.*,
        case when stated_endings.action_type <> 'delisting' then stated_endings.related_security_id end as successor_id,
        coalesce((
            select min(securities.effective_date)
            from securities
            where
                securities.security_id = stated_endings.security_id
                and securities.effective_date > stated_endings.succession_date
        ), date '9999-12-31') as relisting_date
    from stated_endings
),

second_endings as (
    select
        *,
        lag(action_type) over by_date as earlier_type,
        lag(ex_date) over by_date as earlier_date
    from endings
    window
        by_date as (
            partition by security_id
            order by ex_date, action_type, related_security_id nulls last, known_date nulls last
        )
    qualify ex_date < lag(relisting_date) over by_date
),

-- From each ending through its successors' endings, for as long as nobody on the way has been listed again.
chains as (
    select
        security_id,
        ex_date,
        successor_id,
        relisting_date,
        security_id as lowest_id,
        security_id as path,
        0 as links
    from endings
    union all
    select
        chains.security_id,
        chains.ex_date,
        endings.successor_id,
        chains.relisting_date,
        least(chains.lowest_id, endings.security_id) as lowest_id,
        chains.path || ' into ' || endings.security_id as path,
        chains.links + 1 as links
    from chains
    inner join endings on chains.successor_id = endings.security_id
    where
        endings.security_id <> chains.security_id
        and chains.links < {{ longest_chain() }}
        and endings.ex_date < chains.relisting_date
        and chains.ex_date < endings.relisting_date
),

cycles as (
    select * from chains
    where successor_id = security_id
),

-- An acquirer may itself be merged on the same days, as the next link of a chain.
late_mergers as (
    select
        endings.*,
        acquirers.ex_date as acquirer_ex_date
    from endings
    inner join endings as acquirers on endings.successor_id = acquirers.security_id
    where
        (acquirers.ex_date < endings.ex_date or acquirers.succession_date < endings.succession_date)
        and acquirers.relisting_date > endings.succession_date
        and not exists (
            select 1 from cycles
            where cycles.security_id = endings.security_id
        )
)

select
    {{ row_error(
        'incomplete_action', 'corporate_actions',
        "a {action_type} needs its {missing_column}. Fill it in{case when action_type = 'merger'
            then ' or, for a takeover in cash, give an amount and no ratio' else '' end}."
    ) }}
from terms
where missing_column is not null

union all
select
    {{ row_error(
        'ends_before_start', 'corporate_actions',
        'effective_date is before ex_date. A merger or listing follows the ex-date: check whether they are swapped.'
    ) }}
from actions
where effective_date < ex_date

union all
select
    {{ row_error(
        'repeated_action', 'corporate_actions',
        'another row has the same ex-date and terms, so the {action_type} would count twice. Keep one of them.'
    ) }}
from repeats

union all
select
    {{ row_error(
        'second_ending', 'corporate_actions',
        'the security also ends with the {earlier_type} of {earlier_date}. Keep one ending or, if the code was listed
        again, add a securities row for that day.'
    ) }}
from second_endings

union all
select
    {{ finding(
        'error', 'succession_cycle', 'corporate_actions',
        '{security_id} succeeds itself: {path} into {security_id}, from {ex_date}.
        Put the company that ends in security_id, and the one that goes on in related_security_id.',
        security_id='security_id', day='ex_date'
    ) }}
from cycles
where security_id = lowest_id

union all
select {{ row_error('succession_cycle', 'corporate_actions', "it spins itself off. Give the child's own code.") }}
from actions
where action_type = 'spin_off' and related_security_id = security_id

union all
select
    {{ row_error(
        'successor_already_gone', 'corporate_actions',
        '{successor_id} was itself delisted on {acquirer_ex_date}, before this deal closes. Correct the code or a date.'
    ) }}
from late_mergers
