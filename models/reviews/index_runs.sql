-- Where each index starts, which review is its first, and why it is skipped if it cannot be built.
--   opening_basket      at the close of the user's basket, with the reviews that swap it later
--   opening_incumbents  at the first review from the user's list of members
--   inception           on the rulebook's base date, with the basket of the review before it
--   rebased             at the first later review that the data covers
with rules as (
    select * from {{ ref('index_rules') }}
),

schedule as (
    select * from {{ ref('review_schedule') }}
),

readiness as (
    select * from {{ ref('review_readiness') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

openings as (
    select
        index_id,
        max(as_of_date) as as_of_date,
        max(opening_date) as opening_date,
        count(coalesce(index_shares, weight)) > 0 as is_basket
    from {{ ref('index_openings') }}
    group by index_id
),

inputs as (
    select
        index_id,
        max(coalesce(first_date, date '9999-12-31')) as inputs_date
    from readiness
    group by index_id
),

indices as (
    select
        rules.index_id,
        {{ trading_day_from('rules.inception_date') }} as inception_date,
        inputs.inputs_date
    from rules
    inner join inputs on rules.index_id = inputs.index_id
),

reviews as (
    select
        schedule.*,
        lead(schedule.rebalance_date) over (partition by schedule.index_id order by schedule.base_date)
            as next_rebalance_date
    from schedule
),

first_reviews as (
    select
        reviews.index_id,
        reviews.base_date,
        reviews.rebalance_date
    from reviews
    inner join indices on reviews.index_id = indices.index_id
    left join openings on reviews.index_id = openings.index_id
    cross join horizon
    where
        case
            when openings.is_basket then reviews.rebalance_date > openings.opening_date
            when not openings.is_basket then reviews.base_date >= openings.as_of_date
            else
                reviews.liquidity_start_date >= horizon.first_date
                and coalesce(reviews.next_rebalance_date > indices.inception_date, true)
        end
    -- With no opening rows, the start waits for a review that has its inputs, if the data reaches one.
    qualify row_number() over (
        partition by reviews.index_id
        order by
            openings.index_id is null
            and reviews.base_date >= indices.inputs_date
            and reviews.rebalance_date <= horizon.last_date desc,
            reviews.base_date asc
    ) = 1
),

starts as (
    select
        indices.index_id,
        indices.inception_date,
        indices.inputs_date,
        first_reviews.base_date as first_base_date,
        first_reviews.rebalance_date as first_rebalance_date,
        case
            when openings.is_basket then 'opening_basket'
            when not openings.is_basket then 'opening_incumbents'
            when first_reviews.rebalance_date <= indices.inception_date then 'inception'
            else 'rebased'
        end as start_kind,
        case
            when openings.is_basket then openings.opening_date
            when not openings.is_basket then first_reviews.rebalance_date
            else greatest(first_reviews.rebalance_date, indices.inception_date)
        end as start_date
    from indices
    left join openings on indices.index_id = openings.index_id
    left join first_reviews on indices.index_id = first_reviews.index_id
),

lacking as (
    select
        starts.index_id,
        {{ joined_text(
            collect_in_order(
                "readiness.input_name || coalesce(' (or set the parameter ' || readiness.relaxation || ')', '')",
                'readiness.input_name'
            ),
            ', '
        ) }} as inputs
    from starts
    inner join readiness on starts.index_id = readiness.index_id
    where not coalesce(readiness.first_date <= starts.first_base_date, false)
    group by starts.index_id
),

judged as (
    select
        starts.*,
        lacking.inputs as lacking_inputs,
        case
            when
                starts.start_kind <> 'opening_basket' and lacking.inputs is not null
                or starts.first_rebalance_date < horizon.last_date and lacking.inputs is not null
                then
                    'Its review' || coalesce(' of ' || cast(starts.first_base_date as string), '')
                    || ' lacks ' || lacking.inputs || '.'
            when starts.start_date < horizon.first_date
                then
                    'It opens on ' || cast(starts.start_date as string) || ', but prices begin on '
                    || cast(horizon.first_date as string) || '.'
            when starts.first_base_date is null and starts.start_kind <> 'opening_basket'
                then 'No review has its liquidity window covered by prices.'
            when not coalesce(starts.start_date <= horizon.last_date, false)
                then
                    'It would start on ' || cast(starts.start_date as string)
                    || ', after the last day of prices. Add prices, or give opening_constituents.'
        end as skip_reason
    from starts
    left join lacking on starts.index_id = lacking.index_id
    cross join horizon
)

select
    index_id,
    start_kind,
    start_date,
    start_date <> inception_date as starts_off_inception,
    first_base_date,
    inputs_date,
    lacking_inputs,
    skip_reason,
    skip_reason is null as is_built
from judged
