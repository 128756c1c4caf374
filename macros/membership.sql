{# Two rows, to state a claim once for a member and once for an outsider. #}
{% macro either_standing() -%}
    (select true as is_member union all select false as is_member)
{%- endmacro %}


{# The user's `remove` overrides, as maintenance rows of the indices in `rules`. #}
{% macro override_removals(rules) %}
    select index_id, security_id, effective_date, 'override' as event_type
    from {{ ref('index_overrides') }}
    where action = 'remove' and index_id in (select {{ rules }}.index_id from {{ rules }})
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
