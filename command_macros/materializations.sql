{#
    dbt builds a model under another name, renames it and drops the old one. For a small model that takes longer than
    its SQL does. `haito build` starts from an empty database, so these create it in place. No other run loads them.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% do drop_relation_if_exists(load_cached_relation(this)) %}
    {% do haito.run_each(pre_hooks) %}
    {% call statement('main', language=model.language, auto_begin=false) %}
        {{- create_table_as(false, relation, compiled_code, model.language) }}
    {% endcall %}
    {% do haito.run_each(post_hooks) %}
    {% do haito.describe(relation) if config.persist_column_docs() %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {% do haito.run_each(pre_hooks) %}
    {% call statement('main', auto_begin=false) %}{{ create_view_as(this, compiled_code) }}{% endcall %}
    {% do haito.run_each(post_hooks) %}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}


{# dbt's persist_docs would ask the database twice for the columns, which a mart's contract has just settled. #}
{% macro describe(relation) %}
    {% call statement('describe', auto_begin=false) %}
        {{ alter_relation_comment(relation, model.description) }}
        {% for name, column in model.columns.items() %}
            comment on column {{ relation }}.{{ name }} is {{ duckdb_escape_comment(column.description) }};
        {% endfor %}
    {% endcall %}
{% endmacro %}


{# Hooks, with no transaction. #}
{% macro run_each(hooks) %}
    {% for hook in hooks %}
        {% set statement = render(hook.sql) | trim %}
        {% do run_query(statement) if statement %}
    {% endfor %}
{% endmacro %}
