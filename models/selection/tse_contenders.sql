-- TSE II.3(1)b steps 3 to 6 at the coming review, for outlook_odds. A name faces two kinds of cut: the edges of the
-- yield groups, and the last seat by market cap. A rise in its price lowers its yield and raises its market cap.
with entries as (
    select
        *,
        reason is not null as is_selected,
        coalesce(reason = 'override_include', false) as is_forced_in
    from {{ ref('tse_group_odds') }}
    where seat_rank is not null
),

-- One with a seat would lose it to the first in the queue who has none. One without would take the last seat.
queue_ends as (
    select
        index_id,
        portfolio,
        is_selected as is_rival_selected,
        min_by(yield_group, case when is_selected then -seat_rank else seat_rank end) as rival_group,
        min_by(market_cap, case when is_selected then -seat_rank else seat_rank end) as rival_cap
    from entries
    where not is_forced_in
    group by index_id, portfolio, is_selected
),

placed as (
    select
        entries.*,
        queue_ends.rival_group,
        queue_ends.rival_cap
    from entries
    left join queue_ends
        on
            entries.index_id = queue_ends.index_id
            and entries.portfolio = queue_ends.portfolio
            and entries.is_selected <> queue_ends.is_rival_selected
    where not entries.is_forced_in
),

-- Each price at which a name meets a cut, as a multiple of today's, and its group just beyond that price.
crossings as (
    select
        placed.*,
        'yield_group' as deciding_cut,
        dividend_yield / edge_a as price_ratio,
        case when yield_group = 'A' then 'B' else 'A' end as new_group
    from placed
    where edge_a > 0
    union all
    select
        placed.*,
        'yield_group' as deciding_cut,
        dividend_yield / edge_b as price_ratio,
        case when yield_group <= 'B' then 'C' else 'B' end as new_group
    from placed
    where edge_b > 0
    union all
    select
        placed.*,
        'market_cap' as deciding_cut,
        rival_cap / nullif(market_cap, 0) as price_ratio,
        case
            when edge_a is null or market_cap = rival_cap then yield_group
            when dividend_yield * market_cap > edge_a * rival_cap then 'A'
            when dividend_yield * market_cap > edge_b * rival_cap then 'B'
            else 'C'
        end as new_group
    from placed
    where market_cap > 0
),

nearest as (
    select
        index_id,
        security_id,
        deciding_cut,
        {{ comparable('price_ratio - 1') }} as price_move_to_cut
    from crossings
    where
        case
            when deciding_cut = 'market_cap' then new_group = rival_group
            when new_group = rival_group then is_selected <> (market_cap * price_ratio > rival_cap)
            else is_selected <> (new_group < rival_group)
        end
    qualify row_number() over (partition by index_id, security_id order by abs(price_ratio - 1), deciding_cut) = 1
),

-- For each group, a name's chance of being in a better one, and of being in it.
group_chances as (
    {% set by_then = ['0', 'chance_a', 'chance_a_or_b', "case when yield_group = 'D' then 0 else 1 end", '1'] %}
    {% for step in range(4) %}
        select
            index_id,
            portfolio,
            security_id,
            market_cap,
            price_spread,
            seats,
            {{ step }} as step,
            no_mishap_chance * {{ by_then[step] }} as better,
            no_mishap_chance * ({{ by_then[step + 1] }} - {{ by_then[step] }}) as inside
        from placed
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

forced as (
    select
        index_id,
        portfolio,
        count(case when is_forced_in then 1 end) as forced_count
    from entries
    group by index_id, portfolio
),

{% set same_step = 'partition by index_id, portfolio, step' %}
queues as (
    select
        group_chances.*,
        group_chances.seats - forced.forced_count - {{ exact_sum('better', 'over (' ~ same_step ~ ')') }} as seats_left,
        {{ exact_sum('better * (1 - better)', 'over (' ~ same_step ~ ')') }} as seats_variance,
        {{ exact_sum(
            'inside', 'over (' ~ same_step ~ ' order by market_cap desc, security_id rows unbounded preceding)'
        ) }} as place
    from group_chances
    inner join forced using (index_id, portfolio)
),

-- Those far down the queue neither win a seat nor take one.
in_reach as (
    select * from queues
    where inside > 1e-4 and place < seats_left + greatest(seats, 10)
),

pairs as (
    select
        own.*,
        other.better as other_better,
        case
            when own.security_id = other.security_id then 0
            else
                other.better + other.inside
                * {{ chance(log_odds_above('other.market_cap', 'own.market_cap', '(sqrt(2) * own.price_spread)')) }}
        end as other_ahead
    from in_reach as own
    inner join in_reach as other using (index_id, portfolio, step)
),

-- The number of names ahead in the queue is a sum of such chances, and a seat needs it to be under the seats.
counts as (
    select
        index_id,
        security_id,
        inside,
        seats_left - 0.5 - {{ exact_sum('other_ahead - other_better') }} as room,
        seats_variance + {{ exact_sum('other_ahead * (1 - other_ahead) - other_better * (1 - other_better)') }}
            as room_variance
    from pairs
    group by index_id, security_id, step, inside, seats_left, seats_variance
),

chances as (
    select
        index_id,
        security_id,
        {{ exact_sum('inside * ' ~ chance(log_odds('room / sqrt(greatest(room_variance, 1e-6))'))) }} as probability
    from counts
    group by index_id, security_id
)

select
    index_id,
    placed.basket_number,
    security_id,
    placed.dividend_yield,
    placed.yield_rank,
    true as is_eligible,
    placed.reason as seat_reason,
    nearest.deciding_cut,
    nearest.price_move_to_cut,
    coalesce(chances.probability, 0) as probability
from placed
left join nearest using (index_id, security_id)
left join chances using (index_id, security_id)
