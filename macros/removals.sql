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


{# The exits from the parent indices in `memberships`. #}
{% macro parent_removals(rules, memberships) %}
    select distinct
        {{ rules }}.index_id,
        spells.security_id,
        'parent_exit' as event_type,
        spells.exit_date as effective_date,
        cast(null as date) as cause_date
    from {{ rules }}
    cross join {{ memberships }} as spells
    where spells.exit_date is not null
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
        null as successor_joins,
        null as successor_shares
    from {{ removals }}
{% endmacro %}
