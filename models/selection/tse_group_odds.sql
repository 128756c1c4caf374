-- TSE II.3(1)b step 2 at the coming review: the yields at which each name would change group, and its chance of each.
-- An edge's yield is -1 for a name that cannot sink out of the group.
with rules as (
    select * from {{ ref('index_rules') }}
),

entries as (
    select
        selection.*,
        spreads.price_spread,
        spreads.yield_spread,
        spreads.no_mishap_chance
    from {{ ref('tse_selection') }} as selection
    inner join {{ ref('outlook_spreads') }} as spreads using (index_id, basket_number, security_id)
),

-- Each name's stretch of its portfolio's market cap, in order of yield.
stretches as (
    select
        entries.*,
        lead(market_cap_share_ahead, 1, 1)
            over (partition by index_id, portfolio order by market_cap_share_ahead, market_cap) as share_through
    from entries
    where yield_group is not null
),

payers as (
    select
        stretches.*,
        share_through - market_cap_share_ahead as weight,
        {{ one_row_each(array_of(["'A'", "'B'"])) }} as edge
    from stretches
    where dividend_yield > 0
),

sides as (
    select
        payers.*,
        payers.yield_group <= payers.edge as is_inside,
        {{ comparable("case when payers.edge = 'A' then rules.group_a_share else rules.group_b_share end") }}
            as edge_share
    from payers
    inner join rules using (index_id)
),

-- One outside must pass the name that straddles the edge. One inside may sink until the others alone fill the group.
edges as (
    select
        sides.*,
        coalesce(rivals.dividend_yield, -1) as edge_yield
    from sides
    left join sides as rivals
        on
            sides.index_id = rivals.index_id
            and sides.portfolio = rivals.portfolio
            and sides.edge = rivals.edge
            and rivals.share_through >= rivals.edge_share
            and sides.edge_share + case when sides.is_inside then sides.weight else 0 end
            > rivals.market_cap_share_ahead
            and sides.edge_share + case when sides.is_inside then sides.weight else 0 end <= rivals.share_through
),

straddled as (
    select
        edges.*,
        min(case when is_inside then dividend_yield end) over (partition by index_id, portfolio, edge) as lowest_inside
    from edges
),

-- The edge will move to where the names above it are expected to make up the group's share.
margins as (
    select
        index_id,
        portfolio,
        edge,
        security_id,
        edge_yield,
        weight,
        edge_share as wanted_sum,
        0 as least_chance,
        1 as most_chance,
        {{ log_odds_above('dividend_yield', 'lowest_inside', 'yield_spread') }} as log_odds,
        {{ log_odds_above('dividend_yield', 'edge_yield', 'yield_spread') }} as own_log_odds
    from straddled
),

edge_chances as (
    select
        index_id,
        security_id,
        max(case when edge = 'A' then edge_yield end) as edge_a,
        max(case when edge = 'B' then edge_yield end) as edge_b,
        max(case when edge = 'A' then {{ chance('own_log_odds + shift') }} end) as chance_a,
        max({{ chance('own_log_odds + shift') }}) as chance_a_or_b
    from ({{ chances_that_add_up('margins', 'index_id, portfolio, edge') }}) as shifted
    group by index_id, security_id
)

select
    entries.*,
    edge_chances.edge_a,
    edge_chances.edge_b,
    coalesce(edge_chances.chance_a, 0) as chance_a,
    coalesce(edge_chances.chance_a_or_b, 0) as chance_a_or_b
from entries
left join edge_chances using (index_id, security_id)
