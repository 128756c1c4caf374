-- What each leg does to a security's index shares and to its previous close. Shares are null while it is not held.
-- A leg depends on the one before it and, if it receives shares, on the giver's, so each strand is walked in order
-- with its results so far in an array.
{% set figures = ['shares_before', 'price_before', 'shares_after', 'price_after'] %}
{% set facts = ['held_at_open', 'has_coefficient'] %}
{% set blank = dict(dict.fromkeys(facts, 'cast(null as boolean)'), **dict.fromkeys(figures, 'cast(null as double)')) %}
{% set result = dict(zip(facts + figures, facts + figures)) %}

{% set price_before %}
    -- A company that has not traded yet keeps the price at which it joined.
    case when opens_day then coalesce(previous_close, last_leg.price_after) else last_leg.price_after end
{% endset %}

{% set received_price %}
    case
        when event_type = 'spin_off_listing' then child_price
        when event_type = 'share_transfer' or price_before is null then (giver.price_before - cash_per_share) / ratio
        else coalesce(previous_close, price_before)
    end
{% endset %}

{% set received_shares %}
    case
        when successor_joins = 'if_member' and shares_before is null then null
        when successor_joins = 'unless_member' and held_at_open then null
        when event_type = 'replacement' then giver.shares_before * giver.price_before / received_price
        else {{ whole_for_nikkei('giver.shares_before * ratio') }}
    end
{% endset %}

{% set price_after %}
    case
        when operation in ('scale', 'keep_shares', 'keep_value') then (price_before + cash_per_share) / price_divisor
        when received_shares is null or received_price = price_before then price_before
        when coalesce(shares_before, 0) = 0 then received_price
        else (shares_before * price_before + received_shares * received_price) / (shares_before + received_shares)
    end
{% endset %}

{# The user's opening shares have a coefficient to reset only if they are the share count × one. #}
{% set has_coefficient %}
    not is_given or abs({{ tse_coefficient('shares_before / count_before') }} * count_before - shares_before) < 1
{% endset %}

{% set shares_after %}
    case
        when operation = 'enter' then new_shares
        when operation = 'leave' then null
        when received_shares is not null then coalesce(shares_before, 0) + received_shares
        when operation = 'scale' then {{ whole_for_nikkei('shares_before * price_divisor') }}
        when operation = 'keep_value' then shares_before * price_before / nullif(price_after, 0)
        when operation = 'reset_coefficient' and shares_before is not null and has_coefficient
            then {{ tse_coefficient('shares_before / count_after') }} * count_after
        else shares_before
    end
{% endset %}

with recursive legs as (
    select * from {{ ref('basket_legs') }}
),

walk as (
    select distinct
        index_id,
        basket_number,
        strand,
        cast(0 as bigint) as leg_number,
        {{ array_of([record(blank)]) }} as results
    from legs
    union all
    select
        index_id,
        basket_number,
        strand,
        cast(leg_number as bigint) as leg_number,
        array_append(results, {{ record(result) }}) as results
    from (
        {% call in_steps([
            ('shares_before', 'last_leg.shares_after'),
            ('held_at_open', 'case when opens_day then shares_before is not null else last_leg.held_at_open end'),
            ('has_coefficient', has_coefficient),
            ('price_before', price_before),
            ('received_price', received_price),
            ('received_shares', received_shares),
            ('price_after', price_after),
            ('shares_after', shares_after),
        ]) %}
            select
                legs.*,
                walk.results,
                {{ array_item('walk.results', 'legs.previous_leg + 1') }} as last_leg,
                {{ array_item('walk.results', 'legs.giver_leg + 1') }} as giver
            from walk
            inner join legs
                on
                    walk.index_id = legs.index_id
                    and walk.basket_number = legs.basket_number
                    and walk.strand = legs.strand
                    and walk.leg_number + 1 = legs.leg_number
        {% endcall %}
    ) as next_leg
),

outcomes as (
    select
        legs.*,
        legs.count_before * coalesce(legs.rights_factor, 1) as allotted_count,
        {{ array_item('walk.results', 'leg_number + 1') }} as outcome
    from walk
    inner join legs using (index_id, basket_number, strand, leg_number)
)

select
    index_id,
    basket_number,
    security_id,
    leg_number,
    effective_date,
    phase,
    related_security_id,
    outcome.shares_before,
    outcome.price_before,
    outcome.shares_after,
    outcome.price_after,
    -- TSE II.4(3): a change of less than one unit in the coefficient is no review of it.
    case
        when
            operation = 'reset_coefficient'
            and {{ tse_coefficient('outcome.shares_before / allotted_count') }}
            = {{ tse_coefficient('outcome.shares_after / count_after') }}
            then 'share_change'
        else event_type
    end as event_type,
    outcome.shares_before / allotted_count as coefficient_before,
    outcome.shares_after / count_after as coefficient_after
from outcomes
where
    coalesce(outcome.shares_before, outcome.shares_after) is not null
    and (operation <> 'reset_coefficient' or outcome.has_coefficient)
