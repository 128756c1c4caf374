{#
    A removal is a row of (index_id, security_id, event_type, effective_date, cause_date). `cause_date` is given where
    the rulebook waits some days after a cause, so that fct_upcoming_actions can foresee the removal.
#}

{# The user's `remove` overrides, for the indices in `rules`. #}
{% macro override_removals(rules) %}
    select index_id, security_id, 'override' as event_type, effective_date, cast(null as date) as cause_date
    from {{ ref('index_overrides') }}
    where action = 'remove' and index_id in (select {{ rules }}.index_id from {{ rules }})
{% endmacro %}


{# The exits from a parent index, less those of a company whose successor in `listing_ends` takes over its seat. #}
{% macro parent_removals(rules, parent_exits, listing_ends) %}
    select
        {{ rules }}.index_id,
        exits.security_id,
        'parent_exit' as event_type,
        exits.exit_date as effective_date,
        cast(null as date) as cause_date
    from {{ rules }}
    cross join {{ parent_exits }} as exits
    where not exists (
        select 1
        from {{ listing_ends }} as ends
        where ends.is_succeeded
            and ends.security_id = exits.security_id
            and exits.exit_date between ends.delisting_date and ends.joining_date
    )
{% endmacro %}


{# Removals as rows of a maintenance model. Nothing takes their place. #}
{% macro without_successor(removals) %}
    select
        index_id,
        security_id,
        event_type,
        effective_date,
        cause_date,
        effective_date as barred_from,
        null as successor_id,
        null as successor_joins
    from {{ removals }}
{% endmacro %}
