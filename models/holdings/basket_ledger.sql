-- A solver. It applies each leg's terms to a security's index shares and previous close. Shares are null while it is
-- not held. A leg depends on the one before it and, if it receives shares, on its source's, so each linked group is
-- walked in order with its results so far in an array. The test ledger_keeps_to_its_terms checks it in every build.
{% set result = {
    'held_at_open': 'boolean', 'applies': 'boolean', 'shares_before': 'double', 'price_before': 'double',
    'shares_after': 'double', 'price_after': 'double',
} %}

with recursive legs as (
    select * from {{ ref('basket_legs') }}
),

-- A recursive step may have no CTE, so it reads from the innermost query outwards.
walk as (
    select distinct
        index_id,
        basket_number,
        linked_group,
        cast(0 as bigint) as leg_number,
        {{ array_of([empty_record(result)]) }} as results
    from legs
    union all
    select
        index_id,
        basket_number,
        linked_group,
        cast(leg_number as bigint) as leg_number,
        array_append(results, {{ record_of(result) }}) as results
    from (
        select
            *,
            case
                when operation = 'enter' then new_shares
                when operation = 'leave' then null
                when received_shares is not null then coalesce(shares_before, 0) + received_shares
                when keeps_value
                    then shares_before * price_before / nullif((price_before + cash_per_share) / price_divisor, 0)
                when share_factor <> 1 then {{ whole_if_asked('shares_before * share_factor') }}
                when operation = 'recount' and applies and shares_before is not null
                    then
                        {{ round_within('shares_before / count_after', 'ratio_decimals', 'largest_ratio') }}
                        * count_after
                else shares_before
            end as shares_after,
            case
                when operation = 'adjust' then (price_before + cash_per_share) / price_divisor
                when received_shares is null or received_price = price_before then price_before
                when coalesce(shares_before, 0) = 0 then received_price
                else
                    (shares_before * price_before + received_shares * received_price)
                    / (shares_before + received_shares)
            end as price_after
        from (
            select
                *,
                case
                    when successor_joins = 'if_member' and shares_before is null then null
                    when successor_joins = 'unless_member' and held_at_open then null
                    when successor_shares is null then sender.shares_before * sender.price_before / received_price
                    else {{ whole_if_asked('sender.shares_before * successor_shares') }}
                end as received_shares,
                not coalesce(needs_round_ratio, false) or abs(
                    {{ round_within('shares_before / count_before', 'ratio_decimals', 'largest_ratio') }} * count_before
                    - shares_before
                ) < 1 as applies
            from (
                select
                    *,
                    case
                        when successor_price is not null then successor_price
                        when takes_over_price or price_before is null
                            then (sender.price_before - cash_per_share) / successor_shares
                        else coalesce(previous_close, price_before)
                    end as received_price
                from (
                    select
                        *,
                        last_leg.shares_after as shares_before,
                        case when opens_day then last_leg.shares_after is not null else last_leg.held_at_open end
                            as held_at_open,
                        -- A company that has not traded yet keeps the price at which it joined.
                        coalesce(case when opens_day then previous_close end, last_leg.price_after) as price_before
                    from (
                        select
                            legs.*,
                            walk.results,
                            {{ array_item('walk.results', 'legs.previous_leg + 1') }} as last_leg,
                            {{ array_item('walk.results', 'legs.source_leg + 1') }} as sender
                        from walk
                        inner join legs
                            on
                                walk.index_id = legs.index_id
                                and walk.basket_number = legs.basket_number
                                and walk.linked_group = legs.linked_group
                                and walk.leg_number + 1 = legs.leg_number
                    ) as looked_up
                ) as opened
            ) as priced
        ) as received
    ) as next_leg
),

outcomes as (
    select
        legs.*,
        {{ array_item('walk.results', 'leg_number + 1') }} as outcome
    from walk
    inner join legs using (index_id, basket_number, linked_group, leg_number)
)

select
    index_id,
    basket_number,
    security_id,
    leg_number,
    effective_date,
    order_in_day,
    event_type,
    related_security_id,
    outcome.shares_before,
    outcome.price_before,
    outcome.shares_after,
    outcome.price_after,
    allotted_count,
    count_after,
    ratio_decimals,
    largest_ratio
from outcomes
where outcome.applies and coalesce(outcome.shares_before, outcome.shares_after) is not null
