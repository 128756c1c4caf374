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
