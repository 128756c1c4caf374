-- A leg for each security that would leave a basket, and one for its successor. The two share a `link`.
-- A spun-off child's shares come from its parent's on the ex-date, where a `note` records them.
{{ config(materialized='ephemeral') }}

with securities as (
    select * from {{ ref('basket_securities') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

spin_offs as (
    select * from {{ ref('market_capital_changes') }}
    where action_type = 'spin_off'
),

exits as (
    select
        exits.*,
        baskets.base_date,
        row_number() over (
            partition by index_id, basket_number
            order by
                exits.effective_date, exits.phase, exits.links_before nulls last, security_id, exits.event_type,
                exits.successor_id nulls last
        ) as link
    from {{ ref('basket_exits') }} as exits
    inner join securities using (index_id, basket_number, security_id)
    inner join baskets using (index_id, basket_number)
),

-- A merger's ratio is in the acquirer's shares of the delisting day. Legs work in those of the previous close.
terms as (
    select
        exits.index_id,
        exits.basket_number,
        exits.security_id,
        exits.successor_id,
        exits.successor_joins,
        exits.event_type,
        exits.phase,
        exits.link,
        exits.effective_date,
        coalesce(spin_offs.ex_date, exits.effective_date) as giving_date,
        exits.cash_per_share,
        -spin_offs.cash_per_share / spin_offs.ratio as child_price,
        case
            when exits.event_type = 'merger'
                then
                    exits.ratio * {{ split_factor(
                        'exits.successor_id', 'exits.delisting_date', add_days('exits.effective_date', -1)
                    ) }}
            else coalesce(exits.ratio, spin_offs.ratio)
        end as ratio
    from exits
    left join spin_offs
        on
            exits.event_type = 'spin_off_listing'
            and exits.security_id = spin_offs.security_id
            and exits.successor_id = spin_offs.related_security_id
            and exits.effective_date = spin_offs.listing_date
    where coalesce(spin_offs.ex_date > exits.base_date, true)
)

{% for is_giver in [true, false] %}
    select
        index_id,
        basket_number,
        {{ 'security_id' if is_giver else 'successor_id' }} as security_id,
        {{ 'successor_id' if is_giver else 'security_id' }} as related_security_id,
        {{ 'giving_date' if is_giver else 'effective_date' }} as effective_date,
        {% if is_giver %}
            case when event_type = 'spin_off_listing' then 'note' else 'leave' end as operation,
        {% else %}
            'receive' as operation,
        {% endif %}
        event_type,
        phase,
        link,
        successor_joins,
        ratio,
        cash_per_share,
        child_price
    from terms
    {{ 'union all' if is_giver else 'where successor_id is not null' }}
{% endfor %}
