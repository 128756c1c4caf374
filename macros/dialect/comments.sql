{# Every mart's post-hook. dbt-spark stores the descriptions of columns only for Delta, Hudi and Iceberg tables. #}
{% macro describe_columns() -%}
    {%- if execute and target.type == 'spark' and config.persist_column_docs()
        and config.get('file_format') not in ['delta', 'hudi', 'iceberg'] -%}
        {%- for name, column in model.columns.items() -%}
            {%- do run_query(
                'alter table ' ~ this ~ ' alter column ' ~ name ~ ' comment ' ~ haito.text_literal(column.description)
            ) -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}
