{#
    An input table, with every column of its contract: the user's table if `haito_input_schema` is set, else the demo's.
    An optional column that is absent is null. An optional table that is absent has no rows.
#}
{% macro input_table(name) %}
    {%- set demo_tables = [
        'securities', 'prices', 'shares', 'memberships', 'dividend_forecasts', 'financials', 'dividends',
        'corporate_actions', 'designations', 'overrides'
    ] -%}
    {%- if var('haito_input_schema', none) is not none -%}
        {%- set relation = source('haito_input', name) -%}
    {%- elif target.type != 'duckdb' -%}
        {{ exceptions.raise_compiler_error(
            'The demo market is made on DuckDB only. On ' ~ target.type ~ ', set the var haito_input_schema to the '
            ~ 'schema of your input tables. To try the demo here, load the files of `haito demo`: see docs/spark.md.'
        ) }}
    {%- else -%}
        {%- set relation = ref('demo_' ~ name) if name in demo_tables else none -%}
    {%- endif -%}
    {%- if not execute -%}
        {{ return(name) }}
    {%- endif -%}

    {%- set contract = graph.sources['source.haito.haito_input.' ~ name] -%}
    {%- do haito.refuse_unsafe_name(contract) -%}
    {%- do haito.refuse_shadowed_models() -%}
    {%- set present = adapter.get_columns_in_relation(relation) | map(attribute='name') | map('lower') | list
        if relation else [] -%}
    {%- if flags.WHICH in ['build', 'run'] -%}
        {%- if not present and contract.config.meta.get('required') -%}
            {{ exceptions.raise_compiler_error('The input table ' ~ name ~ ' is missing: no ' ~ relation) }}
        {%- endif -%}
        {%- for column in contract.columns.values()
            if present and column.name not in present and column.config.meta.get('presence') -%}
            {{ exceptions.raise_compiler_error('The input table ' ~ name ~ ' has no column ' ~ column.name) }}
        {%- endfor -%}
    {%- endif -%}
    (
        select
            {%- for column in contract.columns %}
                {{ column if column in present else 'null as ' ~ column }}{{ ',' if not loop.last }}
            {%- endfor %}
        {{ 'from ' ~ relation if present else 'where 1 = 0' }}
    ) as {{ name }}
{%- endmacro %}
