{#
    Every model's pre-hook. A walk through an index's history takes hundreds of steps, and its rows grow with the
    number of variants. Each recursion ends by its own condition, so none needs the engine's limits.
    Spark also gives up on resolving a long chain of CTEs, such as a bisection, after 100 passes.
#}
{% macro lift_recursion_limits() -%}
    {{ return(adapter.dispatch('lift_recursion_limits', 'haito')()) }}
{%- endmacro %}

{% macro default__lift_recursion_limits() -%}
{%- endmacro %}

{% macro spark__lift_recursion_limits() -%}
    {%- if execute -%}
        {%- do run_query('set spark.sql.analyzer.maxIterations = 1000') -%}
    {%- endif -%}
    {%- if execute and 'with recursive' in model.compiled_code -%}
        {%- do run_query('set spark.sql.cteRecursionLevelLimit = -1') -%}
        {%- do run_query('set spark.sql.cteRecursionRowLimit = -1') -%}
    {%- endif -%}
{%- endmacro %}
