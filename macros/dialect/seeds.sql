{#
    Stands in for dbt-spark's own, which over the `session` method writes an empty cell as the text 'None', and ends a
    string at its first apostrophe.
#}
{% macro spark__load_csv_rows(model, agate_table) %}
    {%- set stated_types = model['config'].get('column_types', {}) -%}
    {%- set sql -%}
        insert into {{ this.render() }}
        select /*+ coalesce(1) */
            {%- for name in agate_table.column_names %}
                cast(col{{ loop.index }} as {{ stated_types.get(name) or adapter.convert_type(agate_table, loop.index0) }})
                {{- ',' if not loop.last }}
            {%- endfor %}
        from values
        {%- for row in agate_table.rows %}
            ({% for cell in row %}{{ 'null' if cell is none else haito.text_literal(cell) }}{{ ', ' if not loop.last }}{% endfor %})
            {{- ',' if not loop.last }}
        {%- endfor %}
    {%- endset -%}
    {%- do adapter.add_query(sql, abridge_sql_log=true) -%}
    {{ return(sql) }}
{% endmacro %}
