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
    select * from {{ ref('stg_designations') }}
),

removals as (
    select * from {{ ref('nomura_maintenance') }}
    where event_type = 'designation'
),

reviews as (
    select
        baskets.index_id,
        baskets.basket_number,
        baskets.base_date,
        baskets.effective_date,
        rules.central_bank_code,
        max(calendar.trading_date_by) as fixing_date
    from baskets
    inner join rules on baskets.index_id = rules.index_id
    left join calendar
        on
            rules.fixing_month = month(calendar.calendar_date)
            and rules.fixing_day = day(calendar.calendar_date)
            and baskets.base_date >= calendar.trading_date_by
    group by baskets.index_id, baskets.basket_number, baskets.base_date, baskets.effective_date, rules.central_bank_code
),

-- A stock designated after the fixing date is out too once its removal (4.2) has fallen due.
designated as (
    select
        reviews.index_id,
        reviews.basket_number,
        designations.security_id
    from reviews
    inner join designations
        on {{ within('reviews.fixing_date', 'designations.start_date', 'designations.end_date') }}
    where designations.designation in ('to_be_delisted', 'supervision')
    union
    select
        reviews.index_id,
        reviews.basket_number,
        removals.security_id
    from reviews
    inner join removals
        on
            reviews.index_id = removals.index_id
            and removals.effective_date between reviews.fixing_date and reviews.base_date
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
        and coalesce({{ add_days('designations.end_date', -1) }} <= reviews.effective_date, true)
)

select
    universe.*,
    universe.price is not null
    and greatest(series.first_date, universe.relisted_on) <= greatest(reviews.fixing_date, horizon.first_date)
        as is_listed,
    coalesce(universe.security_type = 'common', false) and universe.security_id <> reviews.central_bank_code
        as is_common_stock,
    designated.security_id is not null as is_designated,
    tender_targets.security_id is not null as is_tender_target
from universe
inner join reviews using (index_id, basket_number)
left join designated using (index_id, basket_number, security_id)
left join tender_targets using (index_id, basket_number, security_id)
left join series using (security_id)
cross join horizon
