-- The actions that move a price on their ex-date, in the order in which they apply. Each turns the previous close into
-- (close + cash_per_share) / price_divisor. `shares_before` is what one original share had become by then.
with actions as (
    select * from {{ ref('stg_corporate_actions') }}
),

endings as (
    select * from {{ ref('market_endings') }}
),

quotes as (
    select * from {{ ref('market_quotes') }}
    where price is not null
),

changes as (
    select
        security_id,
        action_type,
        {{ trading_day_from('actions.ex_date') }} as ex_date,
        known_date,
        ratio,
        amount,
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

rights as (
    select distinct
        security_id,
        ex_date
    from changes
    where action_type = 'rights'
),

exchange_closes as (
    select
        rights.security_id,
        rights.ex_date,
        quotes.exchange,
        max(quotes.trade_date) as priced_on,
        max_by(quotes.price, quotes.trade_date) as price
    from rights
    inner join quotes on rights.security_id = quotes.security_id and rights.ex_date > quotes.trade_date
    group by rights.security_id, rights.ex_date, quotes.exchange
),

last_closes as (
    select * from exchange_closes
    qualify row_number() over (
        partition by security_id, ex_date order by priced_on desc, exchange = 'tokyo' desc, exchange asc
    ) = 1
),

previous_closes as (
    select
        last_closes.security_id,
        last_closes.ex_date,
        last_closes.price / {{ array_product('array_agg(coalesce(changes.split_ratio, 1))') }} as price
    from last_closes
    left join changes
        on
            last_closes.security_id = changes.security_id
            and last_closes.priced_on < changes.ex_date
            and last_closes.ex_date > changes.ex_date
    group by last_closes.security_id, last_closes.ex_date, last_closes.price
),

-- Rights priced at or above the previous close are worth nothing, and move no price. Nor has a delisted company that
-- awaits its successor a price to move: its terms are per share at its last close.
numbered as (
    select
        changes.*,
        row_number() over (
            partition by changes.security_id
            order by
                changes.ex_date, changes.place_in_day, changes.related_security_id nulls last, changes.price_divisor
        ) as change_number
    from changes
    left join previous_closes
        on
            changes.action_type = 'rights'
            and changes.security_id = previous_closes.security_id
            and changes.ex_date = previous_closes.ex_date
    where
        coalesce({{ comparable('changes.amount / previous_closes.price') }} < 1, true)
        and not exists (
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
