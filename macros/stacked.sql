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


{#
    One kind of model from every rulebook that has it, stacked. `own_columns` gives, by rulebook, the typed columns that
    only it has. Any other rulebook has nulls there.
#}
{% macro rulebook_rows(kind, columns, own_columns={}) %}
    {%- set every_rulebook = ['nikkei', 'nomura', 'bloomberg', 'tse'] %}
    {%- set optional_kinds = {
        'primary_exchanges': ['nomura'],
        'candidates': ['nikkei', 'nomura', 'bloomberg'],
        'standby': ['nikkei', 'nomura'],
        'top_ups': ['nikkei'],
        'merger_prices': ['nomura'],
        'spin_offs': ['tse'],
        'share_counts': ['tse'],
        'coefficient_reviews': ['tse'],
    } %}
    {%- set extras, models = {}, {} %}
    {%- for rulebook in optional_kinds.get(kind, every_rulebook) %}
        {%- do extras.update(own_columns.get(rulebook, {})) %}
        {%- do models.update({rulebook ~ '_' ~ kind: own_columns.get(rulebook, {})}) %}
    {%- endfor %}
    {{ haito.stacked(columns, extras, models) }}
{% endmacro %}
