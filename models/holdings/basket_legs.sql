-- Everything that may happen to a security in a basket, numbered within its linked group in the order in which it
-- applies. A leg that receives shares takes them from its `source_leg`.
{% set terms = {
    'new_shares': 'double', 'related_security_id': 'string', 'link': 'bigint', 'successor_joins': 'string',
    'successor_shares': 'double', 'successor_price': 'double', 'takes_over_price': 'boolean',
    'change_number': 'bigint', 'cash_per_share': 'double', 'price_divisor': 'double', 'share_factor': 'double',
    'keeps_value': 'boolean', 'count_before': 'double', 'count_after': 'double', 'allotted_count': 'double',
    'ratio_decimals': 'integer', 'largest_ratio': 'double', 'needs_round_ratio': 'boolean',
} %}

with securities as (
    select * from {{ ref('basket_securities') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

prices as (
    select * from {{ ref('basket_prices') }}
),

legs as (
    {{ stacked(
        ['index_id', 'basket_number', 'security_id', 'effective_date', 'order_in_day', 'event_type', 'operation'],
        terms,
        {
            'entry_legs': ['new_shares'],
            'membership_legs': [
                'related_security_id', 'link', 'successor_joins', 'successor_shares', 'successor_price',
                'takes_over_price', 'cash_per_share'
            ],
            'capital_legs': [
                'related_security_id', 'change_number', 'cash_per_share', 'price_divisor', 'share_factor', 'keeps_value'
            ],
            'count_legs': [
                'count_before', 'count_after', 'allotted_count', 'ratio_decimals', 'largest_ratio', 'needs_round_ratio'
            ],
        }
    ) }}
),

numbered as (
    select
        legs.*,
        securities.linked_group,
        rules.price_set,
        coalesce(rules.whole_shares, false) as whole_shares,
        row_number() over (
            partition by index_id, basket_number, securities.linked_group
            order by
                legs.effective_date, legs.order_in_day, legs.link nulls last, legs.operation = 'receive', security_id,
                legs.change_number nulls last, legs.cash_per_share nulls last
        ) as leg_number
    from legs
    inner join securities using (index_id, basket_number, security_id)
    inner join rules using (index_id)
)

select
    numbered.*,
    -- A basket's first shares are valued at the close of its base date.
    prices.price as previous_close,
    coalesce(lag(numbered.leg_number) over by_security, 0) as previous_leg,
    coalesce(lag(numbered.effective_date) over by_security < numbered.effective_date, true) as opens_day,
    case
        when numbered.operation = 'receive'
            then min(numbered.leg_number) over (partition by numbered.index_id, numbered.basket_number, numbered.link)
        else 0
    end as source_leg
from numbered
inner join calendar on numbered.effective_date = calendar.calendar_date
left join prices
    on
        numbered.price_set = prices.price_set
        and numbered.security_id = prices.security_id
        and calendar.day_number - case when numbered.event_type = 'entry' then 0 else 1 end = prices.day_number
window by_security as (
    partition by numbered.index_id, numbered.basket_number, numbered.security_id order by numbered.leg_number
)
