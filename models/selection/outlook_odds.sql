-- The cut that each name faces at the coming review, and its chance of a seat. Where seats go by yield rank, they go
-- to the top, then to members within the buffer, then to the rest. A rulebook with no buffer hands in its own answers.
-- A cut is the yield of the rival that a name must pass, or stay ahead of. It is -1 if there is no such rival.
with contenders as (
    {{ rulebook_rows(
        'contenders',
        ['index_id', 'basket_number', 'security_id', 'dividend_yield', 'yield_rank', 'is_eligible', 'seat_reason'],
        {
            'nikkei': {'screen_chance': 'double'},
            'nomura': {'screen_chance': 'double'},
            'bloomberg': {'screen_chance': 'double'},
            'tse': {'deciding_cut': 'string', 'price_move_to_cut': 'double', 'probability': 'double'},
        }
    ) }}
),

incumbents as (
    select * from {{ ref('membership_seats') }}
    where reason = 'incumbent'
),

reviews as (
    select * from {{ ref('membership_reviews') }}
),

spreads as (
    select * from {{ ref('outlook_spreads') }}
),

queued as (
    select
        index_id,
        security_id,
        contenders.dividend_yield,
        contenders.yield_rank,
        spreads.yield_spread,
        reviews.seats,
        reviews.top_rank,
        reviews.is_open_to_members,
        greatest(reviews.buffer_rank, reviews.top_rank) as buffer_rank,
        incumbents.security_id is not null as is_member,
        contenders.seat_reason is not null as is_selected,
        -- An override, or a fill from outside the ranking.
        contenders.seat_reason is not null
        and (contenders.seat_reason = 'override_include' or not contenders.is_eligible) as is_seated_anyway,
        contenders.is_eligible and coalesce(contenders.seat_reason <> 'override_include', true) as competes,
        contenders.screen_chance * spreads.no_mishap_chance as weight,
        case
            when contenders.yield_rank <= reviews.top_rank then 1
            when incumbents.security_id is not null and contenders.yield_rank <= reviews.buffer_rank then 2
            when incumbents.security_id is null or reviews.is_open_to_members then 3
        end as step
    from contenders
    inner join reviews using (index_id, basket_number)
    inner join spreads using (index_id, basket_number, security_id)
    left join incumbents using (index_id, basket_number, security_id)
    where contenders.screen_chance > 1e-6 or contenders.yield_rank is not null or contenders.seat_reason is not null
),

{% set place = 'case when competes and {} then 1000000 * step + yield_rank end' %}
edges as (
    select
        index_id,
        count(case when is_seated_anyway then 1 end) as seats_taken,
        {% for window in ['top', 'buffer'] %}
            coalesce(
                max(case when yield_rank = {{ window }}_rank then dividend_yield end),
                max(case when {{ window }}_rank > 0 then -1 end)
            ) as last_in_{{ window }},
            coalesce(max(case when yield_rank = {{ window }}_rank + 1 then dividend_yield end), -1)
                as first_after_{{ window }},
        {% endfor %}
        max_by(step, {{ place.format('is_selected') }}) as last_seated_step,
        max_by(dividend_yield, {{ place.format('is_selected') }}) as last_seated_yield,
        min_by(step, {{ place.format('not is_selected') }}) as first_waiting_step,
        min_by(dividend_yield, {{ place.format('not is_selected') }}) as first_waiting_yield
    from queued
    group by index_id
),

-- One with a seat would lose it to the first in the queue who has none. One without would take the last seat.
rivals as (
    select
        queued.*,
        queued.seats - edges.seats_taken as open_seats,
        case when queued.yield_rank <= queued.top_rank then edges.first_after_top else edges.last_in_top end as top_cut,
        case when queued.yield_rank <= queued.buffer_rank then edges.first_after_buffer else edges.last_in_buffer end
            as buffer_cut,
        case
            when edges.first_waiting_step is null then 3
            when queued.is_selected then edges.first_waiting_step
            else edges.last_seated_step
        end as rival_step,
        case
            when edges.first_waiting_step is null then -1
            when queued.is_selected then edges.first_waiting_yield
            else edges.last_seated_yield
        end as rival_yield
    from queued
    inner join edges using (index_id)
    where not queued.is_seated_anyway
),

cuts as (
    select
        rivals.*,
        case
            when rival_step = 2 and not is_member then top_cut
            when rival_step = 3 and is_member and is_open_to_members then least(buffer_cut, rival_yield)
            when rival_step = 3 and is_member then buffer_cut
            else rival_yield
        end as own_cut
    from rivals
),

margins as (
    select
        cuts.*,
        {{ log_odds_above('dividend_yield', 'own_cut', 'yield_spread') }} as log_odds,
        {{ log_odds_above('dividend_yield', 'top_cut', 'yield_spread') }} as top_log_odds,
        {{ log_odds_above('dividend_yield', 'buffer_cut', 'yield_spread') }} as buffer_log_odds
    from cuts
),

-- However the seats run, the top has one, and a member has none beyond the buffer.
bounded as (
    select
        margins.*,
        {{ chance('least(log_odds, top_log_odds)') }} as least_chance,
        case when is_member then {{ chance('greatest(log_odds, buffer_log_odds)') }} else 1 end as most_chance
    from margins
),

-- Members keep what the buffer gives them, unless outsiders in the top leave fewer seats. Outsiders share the rest.
{% set over_index = 'over (partition by index_id)' %}
shared as (
    select
        bounded.*,
        least(
            {{ exact_sum('case when is_member then weight * most_chance else 0 end', over_index) }},
            open_seats - {{ exact_sum('case when is_member then 0 else weight * least_chance end', over_index) }}
        ) as members_seats
    from bounded
),

targets as (
    select
        index_id,
        security_id,
        is_member,
        weight,
        log_odds,
        least_chance,
        most_chance,
        case when competes and dividend_yield > 0 and own_cut > 0 then dividend_yield / own_cut - 1 end as price_move,
        case when is_member then members_seats else open_seats - members_seats end as wanted_sum
    from shared
),

chances as (
    {{ chances_that_add_up('targets', 'index_id, is_member') }}
)

select
    index_id,
    security_id,
    case when price_move is not null then 'yield_rank' end as deciding_cut,
    {{ comparable('price_move') }} as price_move_to_cut,
    weight * chance as probability
from chances
union all
select
    index_id,
    security_id,
    deciding_cut,
    price_move_to_cut,
    probability
from contenders
where probability is not null
