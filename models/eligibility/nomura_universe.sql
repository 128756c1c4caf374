-- Nomura 2.1: the universe is the common stocks listed on the fixing date, less the Bank of Japan, stocks under
-- supervision or designated for delisting, and the targets of tender offers.
{{ config(materialized='ephemeral') }}

with universe as (
    select * from {{ ref('review_universe') }}
    where rulebook = 'nomura'
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'nomura'
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

series as (
    select * from {{ ref('market_price_series') }}
    where price_source = 'composite'
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

designations as (
    select * from {{ ref('market_designations') }}
),

removals as (
    select * from {{ ref('nomura_designations') }}
),

companies as (
    select * from {{ ref('market_companies') }}
),

reviews as (
    select
        baskets.index_id,
        baskets.basket_number,
        baskets.base_date,
        schedule.effective_date,
        rules.central_bank_code,
        max(calendar.trading_date_by) as fixing_date,
        -- Until the outlook's fixing date comes, today's designations stand for that day's.
        least(max(calendar.trading_date_by), baskets.base_date) as designation_date
    from baskets
    inner join rules on baskets.index_id = rules.index_id
    left join {{ ref('review_schedule') }} as schedule
        on baskets.index_id = schedule.index_id and baskets.cutoff_date = schedule.base_date
    left join calendar
        on
            rules.fixing_month = month(calendar.calendar_date)
            and rules.fixing_day = day(calendar.calendar_date)
            and baskets.cutoff_date >= calendar.trading_date_by
    where not baskets.is_given
    group by
        baskets.index_id, baskets.basket_number, baskets.base_date, schedule.effective_date, rules.central_bank_code
),

designated as (
    select distinct
        reviews.index_id,
        reviews.basket_number,
        designations.security_id as source_id
    from reviews
    inner join designations
        on {{ within('reviews.designation_date', 'designations.start_date', 'designations.end_date') }}
    where designations.designation in ('to_be_delisted', 'supervision')
),

-- 4.1: a holding company that has listed since the fixing date has the place of any predecessor that had one.
fixed as (
    select
        index_id,
        basket_number,
        companies.security_id,
        bool_and(designated.source_id is not null) as is_designated
    from reviews
    inner join companies on {{ within('reviews.base_date', 'companies.start_date', 'companies.end_date') }}
    inner join series on companies.source_id = series.security_id
    cross join horizon
    left join designated using (index_id, basket_number, source_id)
    where
        greatest(series.first_date, companies.listed_from) <= greatest(reviews.fixing_date, horizon.first_date)
        and (companies.generation = 0 or companies.succession_date > reviews.fixing_date)
    group by index_id, basket_number, companies.security_id
),

-- 4.2 would remove a stock that has been designated for delisting since.
leaving as (
    select distinct
        reviews.index_id,
        reviews.basket_number,
        removals.security_id
    from reviews
    inner join removals on reviews.index_id = removals.index_id
    where removals.cause_date <= reviews.base_date and removals.effective_date >= reviews.designation_date
),

tender_targets as (
    select distinct
        reviews.index_id,
        reviews.basket_number,
        designations.security_id
    from reviews
    inner join designations on reviews.base_date >= designations.start_date
    where
        designations.designation = 'tender_offer'
        and coalesce(designations.end_date > reviews.fixing_date, true)
        and coalesce({{ add_days('designations.stated_end_date', -1) }} <= reviews.effective_date, true)
)

select
    universe.*,
    universe.price is not null and fixed.security_id is not null as is_listed,
    coalesce(universe.security_type = 'common', false) and universe.security_id <> reviews.central_bank_code
        as is_common_stock,
    coalesce(fixed.is_designated, false) or leaving.security_id is not null as is_designated,
    tender_targets.security_id is not null as is_tender_target
from universe
inner join reviews using (index_id, basket_number)
left join fixed using (index_id, basket_number, security_id)
left join leaving using (index_id, basket_number, security_id)
left join tender_targets using (index_id, basket_number, security_id)
