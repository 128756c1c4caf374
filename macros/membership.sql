{# Two rows, to state a claim once for a member and once for an outsider. #}
{% macro either_standing() -%}
    (select true as is_member union all select false as is_member)
{%- endmacro %}


{# The members of each given basket, as an array. Every index has a basket 0, though it may be empty. #}
{% macro opening_members() %}
    select
        index_id,
        basket_number,
        coalesce({{ haito.collect_in_order('security_id', 'security_id', 'security_id is not null') }}, {{ haito.empty_array() }})
            as members
    from (
        select index_id, basket_number, security_id from {{ ref('basket_given_members') }} where not is_announcement
        union all
        select index_id, 0 as basket_number, null as security_id from {{ ref('index_rules') }}
    ) as given
    group by index_id, basket_number
{% endmacro %}


{# Each of the `ranked` securities, with the first day on which a later event of `maintenance` bars it from joining. #}
{% macro until_barred(ranked, maintenance) %}
    select
        ranked.index_id,
        last_day(ranked.base_date) as ranking_month,
        ranked.security_id,
        ranked.yield_rank,
        min(events.barred_from) as barred_from
    from {{ ranked }} as ranked
    left join {{ maintenance }} as events
        on ranked.index_id = events.index_id
        and ranked.security_id = events.security_id
        and ranked.base_date < events.effective_date
    group by ranked.index_id, ranked.base_date, ranked.security_id, ranked.yield_rank
{% endmacro %}
