{#
    The `maintenance` rows that fall within each basket's life, with the terms of the listing's end where one causes it.
    A day's events apply by `phase`: mergers and share transfers, removals, spun-off children, replacements. Within a
    phase the start of a chain comes first.
#}
{% macro basket_events(maintenance) %}
    select
        events.*,
        baskets.basket_number,
        endings.delisting_date,
        endings.ratio,
        endings.cash_per_share,
        coalesce(case when events.event_type <> 'delisting' then endings.links_before end, 0) as links_before,
        case
            when events.event_type in ('merger', 'share_transfer') then 1
            when events.event_type = 'spin_off_listing' then 3
            when events.event_type = 'replacement' then 4
            else 2
        end as phase
    from {{ maintenance }} as events
    inner join {{ ref('index_baskets') }} as baskets
        on events.index_id = baskets.index_id
        and events.effective_date > baskets.base_date
        and events.effective_date <= baskets.maintained_until
    left join {{ ref('market_endings') }} as endings
        on events.security_id = endings.security_id
        and events.event_type = endings.ending_type
        and events.effective_date between endings.delisting_date and endings.succession_date
{% endmacro %}


{# The user's `remove` overrides, as maintenance rows of the indices in `rules`. #}
{% macro override_removals(rules) %}
    select index_id, security_id, effective_date, 'override' as event_type
    from {{ ref('index_overrides') }}
    where action = 'remove' and index_id in (select {{ rules }}.index_id from {{ rules }})
{% endmacro %}
