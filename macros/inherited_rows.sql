{# The rows of an input table that apply to each index: its own or, if it has none, its nearest ancestor's. #}
{% macro inherited_rows(staging_model, columns, separately_by=[]) %}
    select lineage.index_id, lineage.distance, stated.{{ columns | join(', stated.') }}
    from {{ ref('index_lineage') }} as lineage
    inner join {{ staging_model }} as stated on lineage.ancestor_id = stated.index_id
    where lineage.inherits_inputs
    qualify lineage.distance = min(lineage.distance) over (
        partition by lineage.index_id{% for column in separately_by %}, stated.{{ column }}{% endfor %}
    )
{% endmacro %}
