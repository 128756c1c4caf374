{#
    Models stacked into one. All have the `columns`. `models` lists, by model, which of the typed `extras` it has;
    the others are null.
#}
{% macro stacked(columns, extras, models) %}
    {%- for model, own in models.items() %}
        select
            {{ columns | join(', ') }}
            {%- for name, type in extras.items() %},
                cast({{ name if name in own else 'null' }} as {{ type }}) as {{ name }}
            {%- endfor %}
        from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
{% endmacro %}


{# One kind of model from every rulebook, stacked. `own_columns` gives, by rulebook, the typed columns only it has. #}
{% macro rulebook_rows(kind, columns, own_columns={}) %}
    {%- set extras, models = {}, {} %}
    {%- for rulebook in ['nikkei', 'nomura', 'bloomberg', 'tse'] %}
        {%- do extras.update(own_columns.get(rulebook, {})) %}
        {%- do models.update({rulebook ~ '_' ~ kind: own_columns.get(rulebook, {})}) %}
    {%- endfor %}
    {{ haito.stacked(columns, extras, models) }}
{% endmacro %}
