-- The trades that take each fund to a coming basket, in whole lots. Every member gets the lots that its part of the
-- fund's value pays for in full. The cash that is left buys one more lot of those that fell furthest short of one.
{% set fund = 'over (partition by fund_id, basket)' %}
{% set rounds = 4 %}

with positions as (
    select
        *,
        index_shares * coalesce(price, opening_price, 0) as index_value,
        price * lot_size as lot_value
    from {{ ref('fund_positions') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

-- The part of a member that cannot be traded goes to the others.
ideal as (
    select
        *,
        index_value / nullif({{ exact_sum('index_value', fund) }}, 0) as index_weight,
        greatest(fund_value, 0) * index_shares / lot_size
        / nullif({{ exact_sum('index_shares * price', fund) }}, 0) as ideal_lots
    from positions
),

round_0 as (
    select
        *,
        coalesce({{ round_down('ideal_lots') }}, 0) as lots_0
    from ideal
),

-- A round goes down the list until a lot is too dear. The next passes over those, and goes on with what is left.
{% for round in range(1, rounds + 1) %}
    {% set lots = 'lots_' ~ (round - 1) %}
    {% set cash = 'cash_' ~ (round - 1) %}
    {% set is_candidate = comparable('ideal_lots - ' ~ lots) ~ ' > 0 and lot_value <= ' ~ cash %}

    round_{{ round }} as (
        select
            *,
            {{ lots }} + case
                when
                    {{ is_candidate }} and {{ cash }} >= {{ exact_sum(
                        'case when ' ~ is_candidate ~ ' then lot_value end',
                        'over (partition by fund_id, basket order by round(ideal_lots - ' ~ lots
                        ~ ', 8) desc nulls last, security_id rows unbounded preceding)'
                    ) }}
                    then 1
                else 0
            end as lots_{{ round }}
        from (
            select
                *,
                round(fund_value - {{ exact_sum(lots ~ ' * lot_value', fund) }}, 4) as {{ cash }}
            from round_{{ round - 1 }}
        ) as with_cash
    ),
{% endfor %}

targets as (
    select
        *,
        case when price is null then held_shares else lots_{{ rounds }} * lot_size end as target_shares,
        case when price is null then 0 else held_shares % lot_size end as odd_shares_sold,
        lots_{{ rounds }} * lot_value as target_value
    from round_{{ rounds }}
),

orders as (
    select
        *,
        target_shares - held_shares as order_shares,
        case when fund_value > 0 then target_value / fund_value end as target_weight,
        coalesce({{ exact_sum('target_value', fund) }}, 0) as invested_value
    from targets
)

select
    orders.fund_id,
    orders.basket,
    orders.security_id,
    orders.index_id,
    orders.as_of_date as holdings_date,
    horizon.last_date as price_date,
    orders.effective_date,
    cast(orders.held_shares as bigint) as held_shares,
    cast(orders.target_shares as bigint) as target_shares,
    cast(orders.order_shares as bigint) as order_shares,
    cast(orders.lot_size as bigint) as lot_size,
    cast((orders.order_shares + orders.odd_shares_sold) / orders.lot_size as bigint) as order_lots,
    cast(orders.odd_shares_sold as bigint) as odd_shares_sold,
    orders.price,
    orders.order_shares * orders.price as order_value,
    case
        when orders.order_shares = 0 and orders.price is not null then 0
        else abs(orders.order_shares) * orders.price / nullif(orders.average_traded_value, 0)
    end as days_to_trade,
    orders.index_weight,
    orders.target_weight,
    case
        when orders.delisting_date is not null then 'delisted' when orders.price is null then 'no_price'
    end as no_order_reason,
    orders.fund_value,
    round(orders.fund_value - orders.invested_value, 4) as cash_after,
    case when orders.fund_value > 0 then orders.invested_value / orders.fund_value end as invested_share,
    1 - {{ exact_sum('least(orders.index_weight, coalesce(orders.target_weight, 0))', fund, places=18) }}
        as distance_from_index,
    horizon.data_source
from orders
cross join horizon
