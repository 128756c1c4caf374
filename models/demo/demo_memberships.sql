-- The demo's parent indices. The Nikkei 225 is always full: whenever anything changes, it takes the best-placed
-- companies that qualify. The others take every security that is large enough, soon after it lists.
with calendar as (
    select * from {{ ref('synthetic_calendar') }}
),

actions as (
    select * from {{ ref('synthetic_actions') }}
),

-- The company that comes from Nagoya is in none of them.
companies as (
    select * from {{ ref('synthetic_companies') }}
    where role <> 'mover'
),

stays_outside as (
    select
        security_id,
        event,
        if(event = 'relisting', ex_date, known_date) as exit_date,
        if(event = 'relisting', effective_date, ex_date) as return_date
    from actions
    where event in ('nikkei225_exit', 'topix_exit', 'relisting')
),

nikkei_pool as (
    select * from companies
    where security_type = 'common' and size_rank <= 320
),

nikkei_exits as (
    select * from stays_outside
    where event <> 'topix_exit'
),

nikkei_dates as (
    select trade_date as start_date from calendar
    where calendar_date = {{ synthetic_first_date() }} or strftime(calendar_date, '%m-%d') in ('04-01', '10-01')
    union
    select parent_exit_date as start_date from nikkei_pool
    union
    select unnest([exit_date, return_date]) as start_date from nikkei_exits
),

nikkei_terms as (
    select
        start_date,
        lead(start_date, 1, date '2099-12-31') over (order by start_date) as end_date,
        row_number() over (order by start_date) as term,
        max(start_date) filter (month(start_date) in (4, 10) and day(start_date) <= 4) over (order by start_date)
            as review_date
    from nikkei_dates
    where start_date between {{ synthetic_first_date() }} and {{ synthetic_last_date() }}
),

-- A newcomer waits for a review. Places are drawn again each autumn. A small market leaves 20 companies in reserve.
nikkei_members as (
    select
        nikkei_pool.security_id,
        nikkei_terms.*
    from nikkei_terms
    inner join nikkei_pool
        on
            nikkei_terms.start_date >= nikkei_pool.listing_date
            and nikkei_terms.start_date < nikkei_pool.parent_exit_date
    anti join nikkei_exits
        on
            nikkei_pool.security_id = nikkei_exits.security_id
            and nikkei_terms.start_date >= nikkei_exits.exit_date and nikkei_terms.start_date < nikkei_exits.return_date
    where nikkei_pool.origin <> 'newcomer' or nikkei_pool.listing_date + 60 < nikkei_terms.review_date
    qualify
        row_number() over (
            partition by nikkei_terms.term
            order by
                nikkei_pool.role = 'extra',
                nikkei_pool.size_rank
                + 25 * {{ synthetic_uniform('nikkei', "seat, year(start_date + interval 3 month)") }},
                nikkei_pool.seat
        ) <= (select least(225, count(distinct pool.seat) - 20) from nikkei_pool as pool)
),

nikkei_runs as (
    select
        *,
        term - row_number() over (partition by security_id order by term) as run
    from nikkei_members
),

joiners as (
    select
        companies.security_id,
        companies.parent_exit_date,
        unnest(case
            when companies.security_type = 'reit' then ['tse_reit', 'bloomberg_japan']
            when companies.security_type = 'preferred' then ['bloomberg_japan']
            when companies.security_type <> 'common' then []
            when
                companies.size_rank <= least(1030, {{ synthetic_setting('securities') }} * 0.8)
                or companies.role <> 'extra'
                then ['topix', 'topix1000', 'bloomberg_japan']
            when companies.size_rank <= 2100 then ['topix', 'bloomberg_japan']
        end) as universe_id,
        if(
            companies.origin = 'newcomer' and companies.role not like '%child',
            calendar.trade_date,
            companies.listing_date
        ) as start_date
    from companies
    inner join calendar on companies.listing_date + 30 = calendar.calendar_date
),

-- A stay outside cuts a spell in two.
spells as (
    select
        joiners.universe_id,
        joiners.security_id,
        unnest(list_sort(list_distinct(list(stays_outside.return_date) || [joiners.start_date]))) as start_date,
        unnest(list_sort(list_distinct(list(stays_outside.exit_date) || [joiners.parent_exit_date]))) as end_date
    from joiners
    left join stays_outside
        on
            joiners.security_id = stays_outside.security_id
            and (
                stays_outside.event = 'relisting'
                or (stays_outside.event = 'topix_exit' and joiners.universe_id like 'topix%')
            )
    group by joiners.universe_id, joiners.security_id, joiners.start_date, joiners.parent_exit_date
    union all
    select
        'nikkei225' as universe_id,
        security_id,
        min(start_date) as start_date,
        max(end_date) as end_date
    from nikkei_runs
    group by security_id, run
)

-- The spells of a company that later relists are left open, as a vendor would leave them.
select spells.* replace (if(stays_outside.event = 'relisting', null, {{ synthetic_if_past('end_date') }}) as end_date)
from spells
left join stays_outside on spells.security_id = stays_outside.security_id and spells.end_date = stays_outside.exit_date
where spells.start_date <= {{ synthetic_last_date() }}
