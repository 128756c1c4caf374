-- The actions that move a price on their ex-date, in the order in which they apply. Each turns the previous close into
-- (close + cash_per_share) / price_divisor. `shares_before` is what one original share had become by then.
with actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

endings as (
    select * from {{ ref('market_endings') }}
),

changes as (
    select
        security_id,
        action_type,
        {{ trading_day_from('actions.ex_date') }} as ex_date,
        known_date,
        ratio,
        related_security_id,
        {{ trading_day_from('actions.effective_date') }} as listing_date,
        case action_type when 'capital_return' then 1 when 'spin_off' then 2 when 'rights' then 3 else 4 end
            as place_in_day,
        case action_type when 'split' then 0 when 'rights' then ratio * amount else -amount end as cash_per_share,
        case action_type when 'split' then ratio when 'rights' then 1 + ratio else 1 end as price_divisor,
        case action_type when 'split' then ratio else 1 end as split_ratio
    from actions
    where action_type in ('split', 'rights', 'spin_off', 'capital_return')
),

-- A delisted company that awaits its successor has no price to move, and its terms are per share at its last close.
numbered as (
    select
        changes.*,
        row_number() over (
            partition by changes.security_id
            order by
                changes.ex_date, changes.place_in_day, changes.related_security_id nulls last, changes.price_divisor
        ) as change_number
    from changes
    where not exists (
        select 1
        from endings
        where
            endings.security_id = changes.security_id
            and {{ within('changes.ex_date', 'endings.delisting_date', 'endings.succession_date') }}
    )
)

select
    security_id,
    change_number,
    action_type,
    ex_date,
    known_date,
    ratio,
    related_security_id,
    listing_date,
    cash_per_share,
    price_divisor,
    coalesce(lead(ex_date) over (partition by security_id order by change_number), date '9999-12-31') as next_ex_date,
    {{ array_product('array_agg(price_divisor) over so_far') }} / price_divisor as shares_before,
    {{ array_product('array_agg(split_ratio) over so_far') }} as cumulative_split_ratio
from numbered
window so_far as (partition by security_id order by change_number rows unbounded preceding)
