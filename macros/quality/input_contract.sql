{% macro input_tables() %}
    {{ return([
        'securities', 'prices', 'shares', 'memberships', 'dividend_forecasts', 'financials', 'dividends',
        'corporate_actions', 'designations', 'overrides', 'portfolio_weights', 'opening_constituents', 'opening_levels',
        'official_baskets', 'published_levels', 'published_constituents', 'index_variants', 'funds', 'fund_holdings'
    ]) }}
{% endmacro %}


{# An input table's key, date columns and columns, from _sources.yml. dbt has none of them while it parses. #}
{% macro input_contract(table_name) %}
    {%- if not execute -%}
        {{ return({'key': [], 'dates': [], 'columns': {}}) }}
    {%- endif -%}
    {%- set table = graph.sources['source.haito.haito_input.' ~ table_name] -%}
    {{ return({
        'key': table.config.meta.key,
        'dates': table.columns.values() | selectattr('data_type', 'eq', 'date') | map(attribute='name') | list,
        'columns': table.columns,
    }) }}
{% endmacro %}


{# A select list of a table's key, with each empty cell as what it stands for. #}
{% macro key_columns(table_name) -%}
    {%- set contract = haito.input_contract(table_name) -%}
    {%- for column in contract.key -%}
        coalesce({{ column }}, {{ contract.columns[column].config.meta.get('empty_means', 'null') }}) as {{ column }}
        {{- ', ' if not loop.last -}}
    {%- endfor -%}
{%- endmacro %}


{# What the contract forbids in a table's cells: each fault's check, its condition in SQL, and what to say. #}
{% macro cell_faults(table_name) %}
    {%- set faults = [] -%}
    {%- for name, column in haito.input_contract(table_name).columns.items() -%}
        {%- set meta = column.config.get('meta') or {} -%}
        {%- if meta.get('presence') == 'required' -%}
            {%- do faults.append({
                'check_name': 'missing_value',
                'condition': name ~ ' is null',
                'message': name ~ ' is empty. Fill it in, or delete the row.',
            }) -%}
        {%- endif -%}
        {%- if 'values' in meta -%}
            {%- do faults.append({
                'check_name': 'unknown_value',
                'condition': name ~ ' not in (' ~ haito.text_literals(meta['values']) ~ ')',
                'message': name ~ " is '{" ~ name ~ "}'. Use one of: " ~ meta['values'] | join(', ') ~ '.',
            }) -%}
        {%- endif -%}

        {#- NaN sorts above infinity. -#}
        {%- set breaches = ['abs(' ~ name ~ ") >= cast('inf' as double)"] if column.data_type == 'double' else [] -%}
        {%- set limits = [] -%}
        {%- for bound, breach in {'above': '<=', 'at_least': '<', 'at_most': '>'}.items() if bound in meta -%}
            {%- do breaches.append(name ~ ' ' ~ breach ~ ' ' ~ meta[bound]) -%}
            {%- do limits.append(bound | replace('_', ' ') ~ ' ' ~ meta[bound]) -%}
        {%- endfor -%}
        {%- if breaches -%}
            {%- do faults.append({
                'check_name': 'impossible_value',
                'condition': breaches | join(' or '),
                'message': name ~ ' is {' ~ name ~ '}, but must be ' ~ (limits | join(' and ') or 'finite') ~ '. '
                    ~ ('It is a fraction: divide a percentage by 100.' if meta.get('at_most') == 1
                        else 'Correct it.' if meta.get('presence') == 'required'
                        else 'Correct it, or leave it empty if there is none.'),
            }) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(faults) }}
{% endmacro %}


{# The number of a row's first fault among those, or one of its texts. Null for a sound row. #}
{% macro first_fault(faults, text=none) -%}
    case
        {%- for fault in faults %}
            when {{ fault.condition }} then {{ haito.sentence(fault[text]) if text else loop.index }}
        {%- endfor %}
    end
{%- endmacro %}
