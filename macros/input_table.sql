{#
    An input table, with every column of its contract, in the contract's types: the user's table if
    `haito_input_schema` is set, else the demo's.
    An optional column that is absent is null. An optional table that is absent has no rows.
#}
{% macro input_table(name) %}
    {%- set demo_tables = [
        'securities', 'prices', 'shares', 'memberships', 'dividend_forecasts', 'financials', 'dividends',
        'corporate_actions', 'designations', 'overrides', 'funds', 'fund_holdings'
    ] -%}
    {%- do haito.refuse_other_engines() -%}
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

    {%- set stored = haito.stored_columns(name, relation) if relation else {} -%}
    {%- do haito.refuse_shadowed_models() -%}
    (
        select
            {%- for column, contract in haito.input_contract(name).columns.items() %}
                {% if column in stored and haito.reads_a_warehouse() -%}
                    {{ haito.read_value(stored[column].sql, stored[column].kind, contract) }}
                {%- else -%}
                    cast({{ column if column in stored else 'null' }} as {{ contract.data_type | replace('varchar', 'string') }})
                {%- endif %} as {{ column }}{{ ',' if not loop.last }}
            {%- endfor %}
        {{ 'from ' ~ relation ~ ' as stored' if stored else 'where 1 = 0' }}
    ) as {{ name }}
{%- endmacro %}


{# The demo's values, and those that `haito build` has loaded, are in plain form already. #}
{% macro reads_a_warehouse() -%}
    {{ return(var('haito_input_schema', none) is not none and target.name != 'haito_command') }}
{%- endmacro %}


{#
    The contract's columns that a table has, each with its `name` there, its `sql` and the `kind` of its type. The var
    `haito_<table>_columns` maps those of other names. Call the relation `stored`.
#}
{% macro stored_columns(name, relation) %}
    {%- set table = graph.sources['source.haito.haito_input.' ~ name] -%}
    {%- set setting = 'haito_' ~ name ~ '_columns' -%}
    {%- set renamed = var(setting, {}) -%}
    {%- if renamed is not mapping or renamed | reject('in', table.columns) | list -%}
        {{ exceptions.raise_compiler_error(
            setting ~ ' must map columns of ' ~ name ~ ' (' ~ table.columns | join(', ') ~ ') to your names for them, '
            ~ 'not ' ~ renamed
        ) }}
    {%- endif -%}
    {%- do haito.refuse_unsafe_names([table.database, table.schema, table.identifier] + renamed.values() | list) -%}

    {%- set types, stored = {}, {} -%}
    {%- for column in adapter.get_columns_in_relation(relation) -%}
        {%- do types.update({column.name | lower: column.dtype}) -%}
    {%- endfor -%}
    {%- set must_be_whole = flags.WHICH in ['build', 'run'] -%}
    {%- if must_be_whole and not types and table.config.meta.get('required') -%}
        {{ exceptions.raise_compiler_error('The input table ' ~ name ~ ' is missing: no ' ~ relation) }}
    {%- endif -%}
    {%- for column in table.columns.values() if types -%}
        {%- set own_name = renamed.get(column.name, column.name) | string -%}
        {%- if own_name | lower in types -%}
            {%- do stored.update({column.name: {
                'name': own_name,
                'sql': 'stored.' ~ adapter.quote(own_name),
                'kind': haito.kind_of_type(types[own_name | lower]) if haito.reads_a_warehouse(),
            }}) -%}
        {%- elif must_be_whole and (column.name in renamed or column.config.meta.get('presence')) -%}
            {{ exceptions.raise_compiler_error(
                'The input table ' ~ name ~ ' has no column ' ~ own_name ~ '. The var ' ~ setting
                ~ ' says which of your columns is ' ~ column.name ~ '.'
            ) }}
        {%- endif -%}
    {%- endfor -%}
    {{ return(stored) }}
{% endmacro %}


{# For `dbt source freshness`: when the market closed on the last day of prices, which is 06:30 in UTC. #}
{% macro last_close(relation) -%}
    {%- set day = haito.stored_columns('prices', relation).trade_date -%}
    {%- if not day -%}
        {{ exceptions.raise_compiler_error('There is no trade_date in ' ~ relation ~ '. Check haito_input_schema.') }}
    {%- endif -%}
    select cast(cast(max({{ haito.read_value(day.sql, day.kind, {'data_type': 'date'}) }}) as string) || ' 06:30:00' as
        {{ 'timestamp' if target.type == 'duckdb' else 'timestamp_ntz' }})
    from {{ relation }} as stored
{%- endmacro %}
