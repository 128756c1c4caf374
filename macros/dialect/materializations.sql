{#
    dbt builds a model under another name, renames it and drops the old one. For a small model that takes longer than
    its SQL does. Where there is no old one, as in every `haito build`, these create it in place.
    A project that takes haito as a package keeps dbt's own.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% if model.language == 'python' %}
        {# dbt runs Python only from the materialization itself, so this cannot be handed on. #}
        {% do drop_relation_if_exists(load_cached_relation(this)) %}
        {% call statement('main', language='python') %}
            {{- create_table_as(false, relation, compiled_code, 'python') }}
        {% endcall %}
        {% do adapter.commit() %}
        {{ return({'relations': [relation]}) }}
    {% elif haito.needs_dbts_own() %}
        {{ return(dbt.materialization_table_duckdb()) }}
    {% endif %}
    {{ return(haito.create_in_place(relation, create_table_as(false, relation, compiled_code))) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {% if haito.needs_dbts_own() %}
        {{ return(dbt.materialization_view_default()) }}
    {% endif %}
    {% set relation = this.incorporate(type='view') %}
    {{ return(haito.create_in_place(relation, create_view_as(relation, compiled_code))) }}
{% endmaterialization %}


{% macro needs_dbts_own() %}
    {{ return(load_cached_relation(this) is not none or config.get('indexes') or config.get('grants')) }}
{% endmacro %}


{% macro create_in_place(relation, create_statement) %}
    {% do run_hooks(pre_hooks, inside_transaction=false) %}
    {% do run_hooks(pre_hooks, inside_transaction=true) %}
    {% call statement('main') %}{{ create_statement }}{% endcall %}
    {% do run_hooks(post_hooks, inside_transaction=true) %}
    {% do persist_docs(relation, model) %}
    {% do adapter.commit() %}
    {% do run_hooks(post_hooks, inside_transaction=false) %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}
