-- Each row of basket_ledger starts from the security's row before, and does what its leg's terms say. No leg of a
-- security that is held is missed.
with ledger as (
    select * from {{ ref('basket_ledger') }}
),

legs as (
    select
        legs.*,
        ledger.shares_before,
        ledger.shares_after,
        ledger.price_before,
        ledger.price_after,
        ledger.leg_number is not null as is_applied,
        -- The shares after the last leg that applied, or -1 if it left.
        nullif(
            max_by(coalesce(ledger.shares_after, -1), ledger.leg_number) over (
                partition by index_id, basket_number, security_id order by leg_number
                rows between unbounded preceding and 1 preceding
            ),
            -1
        ) as shares_held,
        max(case when legs.operation <> 'receive' then ledger.shares_before end) over linked as source_shares,
        max(case when legs.operation <> 'receive' then ledger.price_before end) over linked as source_price,
        bool_or(ledger.shares_before is not null) over (
            partition by index_id, basket_number, security_id, legs.effective_date order by leg_number
        ) as was_held_today
    from {{ ref('basket_legs') }} as legs
    left join ledger using (index_id, basket_number, security_id, leg_number)
    window linked as (partition by index_id, basket_number, legs.link)
),

restated as (
    select
        legs.*,
        case
            when operation = 'enter' then new_shares
            when operation = 'leave' then null
            when keeps_value then shares_held * price_before / nullif(price_after, 0)
            when share_factor <> 1 then {{ whole_if_asked('shares_held * share_factor') }}
            when operation = 'recount' and shares_held is not null and (is_applied or not needs_round_ratio)
                then {{ round_within('shares_held / count_after', 'ratio_decimals', 'largest_ratio') }} * count_after
            when operation <> 'receive' or source_shares is null then shares_held
            when successor_joins = 'if_member' and shares_held is null then null
            -- A company that was a member at the open gains nothing. One that joined earlier in the day does.
            when successor_joins = 'unless_member' and was_held_today and shares_after = shares_held then shares_held
            when successor_shares is null
                then coalesce(shares_held, 0) + source_shares * source_price / price_before
            else coalesce(shares_held, 0) + {{ whole_if_asked('source_shares * successor_shares') }}
        end as expected_shares
    from legs
)

select
    index_id,
    basket_number,
    security_id,
    effective_date,
    event_type,
    shares_held,
    shares_before,
    shares_after,
    expected_shares
from restated
where
    case
        when not is_applied then expected_shares is distinct from shares_held
        else
            shares_before is distinct from shares_held
            or (shares_after is null) <> (expected_shares is null)
            or abs(shares_after - expected_shares) > 1e-12 * shares_after
            or abs(price_after * price_divisor - price_before - cash_per_share) > 1e-12 * abs(price_before)
    end
