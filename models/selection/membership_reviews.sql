-- Each review with a buffer on one row, for membership_seats: its candidates as lists, each in its `_order`.
--   forced      seated first
--   ranked      seated by rank: the top, members within the buffer, then outsiders or, if it is open, anyone
--   shortlist   if there is one, only its first `shortlist_size` are ranked
--   reserves    seated last
--   rivals      groups of which only one may stand: a member, or else the first
{% set in_order = 'coalesce(tie_order, 0), security_id' %}

with candidates as (
    {{ rulebook_rows(
        'candidates',
        {
            'index_id': 'string', 'basket_number': 'bigint', 'security_id': 'string', 'forced_order': 'bigint',
            'rank_order': 'double', 'is_passed_over': 'boolean', 'top_rank': 'integer', 'is_open_to_members': 'boolean'
        },
        {'bloomberg': {
            'shortlist_order': 'double', 'shortlist_size': 'integer', 'reserve_order': 'double',
            'rival_group': 'string', 'rival_order': 'double', 'tie_order': 'double'
        }}
    ) }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
    where not is_given
),

rules as (
    select * from {{ ref('index_rules') }}
    where buffer_rank is not null
),

rival_groups as (
    select
        index_id,
        basket_number,
        rival_group,
        {{ collect_in_order('security_id', 'rival_order, ' ~ in_order) }} as members
    from candidates
    where rival_group is not null
    group by index_id, basket_number, rival_group
),

rivals as (
    select
        index_id,
        basket_number,
        {{ collect_in_order('members', 'rival_group') }} as rivals
    from rival_groups
    group by index_id, basket_number
),

reviews as (
    select
        index_id,
        basket_number,
        max(top_rank) as top_rank,
        max(shortlist_size) as shortlist_size,
        bool_or(is_open_to_members) as is_open_to_members,
        count(rival_group) as rival_count,
        {{ collect_in_order('security_id', 'forced_order, security_id', 'forced_order is not null') }} as forced,
        {{ collect_in_order('security_id', 'rank_order, ' ~ in_order, 'rank_order is not null') }} as ranked,
        {{ collect_in_order('security_id', 'shortlist_order, ' ~ in_order, 'shortlist_order is not null') }}
            as shortlist,
        {{ collect_in_order('security_id', 'reserve_order, security_id', 'reserve_order is not null') }} as reserves,
        {{ collect_in_order('security_id', 'security_id', 'is_passed_over') }} as passed_over
    from candidates
    group by index_id, basket_number
)

select
    index_id,
    basket_number,
    baskets.base_date,
    baskets.incumbent_basket,
    coalesce(baskets.announced_count, rules.member_count) as seats,
    coalesce(reviews.top_rank, 0) as top_rank,
    rules.buffer_rank,
    reviews.shortlist_size,
    reviews.is_open_to_members,
    rivals.rivals,
    {% for name in ['forced', 'ranked', 'shortlist', 'passed_over'] %}
        coalesce(reviews.{{ name }}, {{ empty_array() }}) as {{ name }},
    {% endfor %}
    coalesce({{ array_head('reviews.reserves', 'rules.member_count + reviews.rival_count') }}, {{ empty_array() }})
        as reserves
from baskets
inner join rules using (index_id)
left join reviews using (index_id, basket_number)
left join rivals using (index_id, basket_number)
