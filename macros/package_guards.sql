{# Databricks takes Spark's macros. #}
{% macro refuse_other_engines() -%}
    {%- if target.type not in ['duckdb', 'spark', 'databricks'] -%}
        {{ exceptions.raise_compiler_error(
            'haito runs on DuckDB and Spark, and this target is ' ~ target.type ~ '. Build it on one of those, and load '
            ~ 'the marts from there: `haito build` writes them as Parquet.'
        ) }}
    {%- endif -%}
{%- endmacro %}


{# dbt puts a source's names between quotes without escaping them, so a quote in one of our vars would become SQL. #}
{% macro refuse_unsafe_names(names) -%}
    {%- for name in names if modules.re.search('["\'`\\\\]', name | string) -%}
        {{ exceptions.raise_compiler_error('The name of an input cannot hold a quote or a backslash: ' ~ name) }}
    {%- endfor -%}
{%- endmacro %}


{# By default dbt gives a package the root project's model wherever the two share a name, such as stg_prices. #}
{% macro refuse_shadowed_models() -%}
    {%- for node in graph.nodes.values() if project_name != 'haito' and node.package_name == 'haito' -%}
        {%- for parent in node.depends_on.get('nodes', []) if parent.split('.')[1] != 'haito' -%}
            {%- set name = parent.split('.')[2] -%}
            {%- if 'model.haito.' ~ name in graph.nodes or 'seed.haito.' ~ name in graph.nodes -%}
                {{ exceptions.raise_compiler_error(
                    'haito would read your ' ~ name ~ ' in place of its own. In your dbt_project.yml, under flags, '
                    ~ 'set require_ref_searches_node_package_before_root: true'
                ) }}
            {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}
