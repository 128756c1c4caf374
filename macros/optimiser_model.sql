{#
    The model that weighs the TSE portfolios. The Python one needs DuckDB and the haito package, so another engine, or
    a project that takes this one as a package, gets the SQL one. The var `haito_optimiser` overrules that.
    tse_optimiser's `enabled` setting makes the same choice.
#}
{% macro optimiser_model() -%}
    {%- set default = 'python' if target.type == 'duckdb' and project_name == 'haito' else 'sql' -%}
    {%- set models = {'python': 'tse_optimiser', 'sql': 'tse_grid_search'} -%}
    {%- if var('haito_optimiser', default) not in models -%}
        {{ exceptions.raise_compiler_error('haito_optimiser must be python or sql') }}
    {%- endif -%}
    {{ return(models[var('haito_optimiser', default)]) }}
{%- endmacro %}
