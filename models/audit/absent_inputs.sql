-- The optional inputs that each index did without, where its rulebook would have used them. A row with no security is
-- a whole table or column.
with runs as (
    select * from {{ ref('index_runs') }}
    where is_built
),

rules as (
    select * from {{ ref('index_rules') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

reviews as (
    select * from {{ ref('index_baskets') }}
    where basket_kind = 'review'
),

uses as (
    select
        rules.index_id,
        inputs.*
    from rules
    inner join {{ ref('optional_inputs') }} as inputs on rules.rulebook = coalesce(inputs.rulebook, rules.rulebook)
),

given_rows as (
    select
        'dividends' as input_name,
        ex_date as first_date
    from {{ ref('stg_dividends') }}
    union all
    select
        'corporate_actions' as input_name,
        ex_date as first_date
    from {{ ref('stg_corporate_actions') }}
    union all
    select
        'designations' as input_name,
        start_date as first_date
    from {{ ref('stg_designations') }}
    union all
    select
        'memberships.' || universe_id as input_name,
        start_date as first_date
    from {{ ref('stg_memberships') }}
    union all
    select
        'shares.topix_factor' as input_name,
        effective_date as first_date
    from {{ ref('stg_shares') }}
    where topix_factor is not null
    union all
    select
        'dividend_forecasts.year_end_dps' as input_name,
        known_date as first_date
    from {{ ref('stg_dividend_forecasts') }}
    where year_end_dps is not null
),

given as (
    select
        input_name,
        min(first_date) as first_date
    from given_rows
    group by input_name
),

absences as (
    select
        uses.index_id,
        uses.check_name,
        null as security_id,
        runs.start_date as absence_date
    from uses
    inner join runs on uses.index_id = runs.index_id
    inner join horizon on runs.start_date < horizon.last_date
    left join given on uses.input_name = given.input_name
    where uses.scope = 'run' and given.first_date is null
    union all
    select
        uses.index_id,
        uses.check_name,
        null as security_id,
        reviews.base_date as absence_date
    from uses
    inner join reviews on uses.index_id = reviews.index_id
    left join given on uses.input_name = given.input_name
    where
        (uses.scope = 'weights' or (uses.scope = 'selection' and reviews.basket_source = 'review'))
        and coalesce(given.first_date > reviews.base_date, true)
    union all
    select * from {{ ref('review_absences') }}
    union all
    select * from {{ ref('member_absences') }}
)

select
    index_id,
    check_name,
    absences.security_id,
    min(absences.absence_date) as first_date,
    uses.input_name,
    uses.approximates,
    uses.consequence
from absences
inner join uses using (index_id, check_name)
group by index_id, check_name, absences.security_id, uses.input_name, uses.approximates, uses.consequence
