-- Everything that may happen to a security in a basket, numbered within its strand in the order in which it applies.
{% set terms = {
    'related_security_id': 'string', 'place': 'bigint', 'link': 'bigint', 'new_shares': 'double',
    'successor_joins': 'string', 'ratio': 'double', 'cash_per_share': 'double', 'child_price': 'double',
    'price_divisor': 'double', 'count_before': 'double', 'count_after': 'double', 'rights_factor': 'double',
} %}

with securities as (
    select * from {{ ref('basket_securities') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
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
        ['index_id', 'basket_number', 'security_id', 'effective_date', 'phase', 'event_type', 'operation'],
        terms,
        {
            'entry_legs': ['new_shares'],
            'membership_legs': [
                'related_security_id', 'link', 'successor_joins', 'ratio', 'cash_per_share', 'child_price'
            ],
            'capital_legs': ['related_security_id', 'place', 'cash_per_share', 'price_divisor'],
            'coefficient_legs': ['count_before', 'count_after', 'rights_factor'],
        }
    ) }}
),

numbered as (
    select
        legs.*,
        securities.strand,
        baskets.is_given,
        rules.rulebook,
        rules.price_source,
        rules.coefficient_decimals,
        rules.max_coefficient,
        row_number() over (
            partition by index_id, basket_number, securities.strand
            order by
                legs.effective_date, legs.phase, legs.link nulls last, legs.operation = 'receive', security_id,
                legs.place nulls last, legs.cash_per_share nulls last
        ) as leg_number
    from legs
    inner join securities using (index_id, basket_number, security_id)
    inner join baskets using (index_id, basket_number)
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
    end as giver_leg
from numbered
inner join calendar on numbered.effective_date = calendar.calendar_date
left join prices
    on
        numbered.price_source = prices.price_source
        and numbered.security_id = prices.security_id
        and calendar.day_number - case when numbered.phase = {{ phase('entry') }} then 0 else 1 end = prices.day_number
window by_security as (
    partition by numbered.index_id, numbered.basket_number, numbered.security_id order by numbered.leg_number
)
