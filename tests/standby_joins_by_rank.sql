-- Who joins between reviews is the best-ranked outsider on standby that is not barred by then. On a day on which the
-- count falls below `min_members`, just enough join to restore it, unless the list runs out. So does one for each
-- member that is replaced.
with standby as (
    select * from {{ ref('index_standby') }}
),

holdings as (
    select * from {{ ref('basket_holdings') }}
),

days as (
    select distinct
        index_id,
        basket_number,
        effective_date,
        ranking_month,
        min_members
    from {{ ref('membership_steps') }}
    where ranking_month is not null
),

joiners as (
    select * from {{ ref('membership_seats') }}
    where reason <> 'incumbent'
),

replaced as (
    select
        index_id,
        basket_number,
        effective_date,
        count(*) as replaced_count
    from {{ ref('basket_ledger') }}
    where event_type = 'replacement' and shares_after is null
    group by index_id, basket_number, effective_date
),

counts as (
    select
        index_id,
        basket_number,
        days.effective_date,
        count(*) filter (where holdings.start_date < days.effective_date) as count_before,
        count(*) filter (where holdings.end_date > days.effective_date) as count_after
    from days
    inner join holdings using (index_id, basket_number)
    where days.effective_date between holdings.start_date and holdings.end_date
    group by index_id, basket_number, days.effective_date
),

listed as (
    select
        days.*,
        standby.security_id,
        standby.yield_rank,
        exists(
            select 1
            from holdings
            where
                holdings.index_id = days.index_id
                and holdings.basket_number = days.basket_number
                and holdings.security_id = standby.security_id
                and {{ within('days.effective_date', 'holdings.start_date', 'holdings.end_date') }}
        ) as is_held
    from days
    inner join standby on days.index_id = standby.index_id and days.ranking_month = standby.ranking_month
    where coalesce(days.effective_date < standby.barred_from, true)
),

refills as (
    select
        index_id,
        basket_number,
        effective_date,
        max(listed.min_members) as min_members,
        count(joiners.security_id) as joined_count,
        bool_or(joiners.security_id is not null and listed.security_id is null) as has_unlisted_joiner,
        max(listed.yield_rank) filter (where joiners.security_id is not null) as worst_joiner,
        min(listed.yield_rank) filter (where not listed.is_held) as best_outsider
    from listed
    full outer join joiners using (index_id, basket_number, effective_date, security_id)
    group by index_id, basket_number, effective_date
),

judged as (
    select
        refills.*,
        coalesce(replaced.replaced_count, 0) + case
            when counts.count_after - refills.joined_count < least(counts.count_before, refills.min_members)
                then refills.min_members - (counts.count_after - refills.joined_count)
            else 0
        end as vacancies
    from refills
    left join counts using (index_id, basket_number, effective_date)
    left join replaced using (index_id, basket_number, effective_date)
)

select * from judged
where
    has_unlisted_joiner
    or best_outsider < worst_joiner
    or joined_count > vacancies
    or (joined_count < vacancies and best_outsider is not null)
