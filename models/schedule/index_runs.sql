-- Where each index starts, which review is its first, and why it is skipped if it cannot be built.
--   opening_basket      at the close of the user's basket or, failing that and any earlier start, of an official one
--   opening_incumbents  at the first review from the user's list of members
--   inception           on the rulebook's base date, with the basket of the review before it
--   rebased             at the first later review that the data covers
with reviews as (
    select
        *,
        lead(rebalance_date) over (partition by index_id order by base_date) as next_rebalance_date
    from {{ ref('review_plans') }}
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

first_official as (
    select
        official.index_id,
        min(official.close_date) as close_date
    from {{ ref('index_official_baskets') }} as official
    inner join horizon on official.close_date between horizon.first_date and horizon.last_date
    where not official.is_announcement
    group by official.index_id
),

indices as (
    select
        index_id,
        {{ trading_day_from('rules.inception_date') }} as inception_date
    from {{ ref('index_rules') }} as rules
),

-- With no opening rows, the start waits for a review that has its inputs, if the data reaches one.
starting_reviews as (
    select
        index_id,
        reviews.base_date,
        reviews.lacking_inputs,
        case
            when not openings.is_basket then 'opening_incumbents'
            when reviews.rebalance_date <= indices.inception_date then 'inception'
            else 'rebased'
        end as start_kind,
        greatest(reviews.rebalance_date, case when openings.is_basket is null then indices.inception_date end)
            as start_date
    from reviews
    inner join indices using (index_id)
    left join openings using (index_id)
    cross join horizon
    where
        case
            when openings.as_of_date is not null then reviews.base_date >= openings.as_of_date
            when reviews.next_rebalance_date <= indices.inception_date then false
            when reviews.announced_count is not null then reviews.base_date >= horizon.first_date
            else reviews.liquidity_start_date >= horizon.first_date
        end
    qualify row_number() over (
        partition by index_id
        order by
            openings.is_basket is null
            and reviews.lacking_inputs is null
            and reviews.rebalance_date <= horizon.last_date desc,
            reviews.base_date asc
    ) = 1
),

given_starts as (
    select
        index_id,
        coalesce(openings.is_basket, false) as has_opening_basket,
        case
            when openings.is_basket then openings.opening_date
            when starting_reviews.lacking_inputs is null and starting_reviews.start_date < first_official.close_date
                then null
            else first_official.close_date
        end as start_date
    from indices
    left join openings using (index_id)
    left join first_official using (index_id)
    left join starting_reviews using (index_id)
),

starts as (
    select
        index_id,
        given_starts.start_date is not null and not given_starts.has_opening_basket as starts_on_official_basket,
        case when given_starts.start_date is null then starting_reviews.start_kind else 'opening_basket' end
            as start_kind,
        coalesce(given_starts.start_date, starting_reviews.start_date) as start_date,
        case
            when given_starts.start_date is null then starting_reviews.base_date
            else (
                select min(reviews.base_date)
                from reviews
                where reviews.index_id = given_starts.index_id and reviews.rebalance_date > given_starts.start_date
            )
        end as first_base_date
    from given_starts
    left join starting_reviews using (index_id)
),

-- A review that is still to take effect may wait for its inputs. The one that starts an index may not.
obstacles as (
    select
        index_id,
        min(reviews.base_date) as base_date,
        min_by(reviews.lacking_inputs, reviews.base_date) as lacking_inputs
    from starts
    inner join reviews using (index_id)
    cross join horizon
    where
        reviews.base_date >= starts.first_base_date
        and reviews.lacking_inputs is not null
        and (
            reviews.outcome = 'lacking' and reviews.rebalance_date < horizon.last_date
            or reviews.base_date = starts.first_base_date and starts.start_kind <> 'opening_basket'
        )
    group by index_id
),

judged as (
    select
        starts.*,
        starts.start_date <> indices.inception_date as starts_off_inception,
        case
            when starts.start_date is null
                then
                    {{ sentence(
                        'Prices run from {horizon.first_date} to {horizon.last_date}, which covers the liquidity window
                        of no review. Add prices, or give opening_constituents.'
                    ) }}
            when starts.start_date > horizon.last_date
                then
                    {{ sentence(
                        'Prices run from {horizon.first_date} to {horizon.last_date}, and it would start on
                        {starts.start_date}. Add prices, or give opening_constituents.'
                    ) }}
                    || coalesce(' Its first review also lacks ' || obstacles.lacking_inputs || '.', '')
            when obstacles.base_date is not null
                then {{ sentence('Its review of {obstacles.base_date} lacks {obstacles.lacking_inputs}.') }}
            when starts.start_date < horizon.first_date
                then {{ sentence('It opens on {starts.start_date}, but prices begin on {horizon.first_date}.') }}
            when horizon.last_date is null then 'There are no prices on a trading day.'
        end as skip_reason
    from starts
    inner join indices using (index_id)
    left join obstacles using (index_id)
    cross join horizon
)

select
    judged.*,
    skip_reason is null as is_built
from judged
