{#
    Adds columns to the query in the call's body one after another, so that each may use those before it. This is for
    the recursive step of a CTE, which cannot have CTEs of its own. `steps` is a list of (name, expression).
#}
{% macro in_steps(steps) %}
    {%- for name, expression in steps | reverse %}
        select *, {{ expression }} as {{ name }} from (
    {%- endfor %}
    {{ caller() }}
    {%- for name, expression in steps %}
        ) as before_{{ name }}
    {%- endfor %}
{% endmacro %}
