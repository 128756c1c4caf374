{#
    Before a run. The last audit and list of indices go, if it is to replace them, so that no later run takes them for
    this one's. And the history must be there to read.
#}
{% macro open_build() %}
    {%- if execute and flags.WHICH in ['build', 'run'] -%}
        {%- for name in ['audited_build', 'index_rules']
            if 'model.haito.' ~ name in selected_resources and haito.existing(name) -%}
            {%- do adapter.drop_relation(haito.existing(name)) -%}
        {%- endfor -%}
        {%- if 'model.haito.level_changes' in selected_resources -%}
            {%- do haito.create_if_absent('fct_builds') -%}
            {%- do haito.create_if_absent('fct_level_vintages') -%}
            {%- do haito.seed_history() -%}
        {%- endif -%}
        {%- do haito.commit_hook() -%}
    {%- endif -%}
{% endmacro %}


{# A mart with no rows, from its contract. #}
{% macro create_if_absent(name) %}
    {%- if not haito.existing(name) -%}
        {%- set node, relation = graph.nodes['model.haito.' ~ name], haito.relation_of(name) -%}
        {%- set statement -%}
            create table {{ relation }} (
                {%- for column in node.columns.values() %}
                    {{ column.name }} {{ column.data_type }}{{ ',' if not loop.last }}
                {%- endfor %}
            )
            {%- if target.type != 'duckdb' %}
                using {{ node.config.get('file_format') or 'parquet' }}
                comment {{ haito.text_literal(node.description) }}
            {%- endif %}
        {%- endset -%}
        {%- do adapter.create_schema(relation) -%}
        {%- do run_query(statement) -%}
        {%- do adapter.cache_added(relation) -%}
    {%- endif -%}
{% endmacro %}


{# Marts from a version that kept no history have no build_id. Their levels are the history's first rows. #}
{% macro seed_history() %}
    {%- set levels, indices = haito.existing('fct_index_levels'), haito.existing('dim_indices') -%}
    {%- set columns = adapter.get_columns_in_relation(indices) if levels and indices else [] -%}
    {%- if levels and 'build_id' not in columns | map(attribute='name') -%}
        {%- set vintages, builds = haito.relation_of('fct_level_vintages'), haito.relation_of('fct_builds') -%}
        {%- set add_levels -%}
            insert into {{ vintages }} (
                index_id, trade_date, return_type, build_id, vintage_number, level, is_first, data_source
            )
            select index_id, trade_date, return_type, '0', 1, level, true, data_source
            from {{ levels }}
            where not exists (select 1 from {{ vintages }})
        {%- endset -%}
        {%- set add_build -%}
            insert into {{ builds }} (build_id, status, last_date, message, data_source)
            select '0', 'published', max(trade_date), 'The levels that were here when the history began.', data_source
            from {{ levels }}
            where not exists (select 1 from {{ builds }} where build_id = '0')
            group by data_source
        {%- endset -%}
        {%- do run_query(add_levels) -%}
        {%- do run_query(add_build) -%}
    {%- endif -%}
{% endmacro %}


{# dbt would roll back a transaction that a hook left open. #}
{% macro commit_hook() %}
    {%- if target.type == 'duckdb' -%}
        {%- call statement('open', auto_begin=true) %}select 1{% endcall -%}
        {%- do adapter.commit() -%}
    {%- endif -%}
{% endmacro %}
