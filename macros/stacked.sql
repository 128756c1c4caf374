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
    One kind of model from every rulebook in use that has it, stacked. `own_columns` gives, by rulebook, the typed
    columns that only it has. Any other rulebook has nulls there. A kind that some rulebooks lack gives the types of all
    its `columns`, for a build that has none of it.
#}
{% macro rulebook_rows(kind, columns, own_columns={}) %}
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
    {%- for own in own_columns.values() %}
        {%- do extras.update(own) %}
    {%- endfor %}
    {%- for rulebook in haito.rulebooks_in_use() if rulebook in optional_kinds.get(kind, [rulebook]) %}
        {%- do models.update({rulebook ~ '_' ~ kind: own_columns.get(rulebook, {})}) %}
    {%- endfor %}
    {%- if models %}
        {{ haito.stacked(columns, extras, models) }}
    {%- else %}
        select
            {%- for name, type in dict(columns, **extras).items() %}
                cast(null as {{ type }}) as {{ name }}{{ ',' if not loop.last }}
            {%- endfor %}
        where 1 = 0
    {%- endif %}
{% endmacro %}


{#
    A run that lists the indices uses the rulebooks whose schedules it selects, or all if it selects none. Any other
    run keeps to the list that is there, since the tables of a rulebook that was left out are stale. `dbt retry` does
    not say what is selected.
#}
{% macro rulebooks_in_use() %}
    {%- set every_rulebook = ['nikkei', 'nomura', 'bloomberg', 'tse'] %}
    {%- set in_use = [] %}
    {%- if execute and 'model.haito.index_lineage' in selected_resources %}
        {%- for rulebook in every_rulebook if 'model.haito.' ~ rulebook ~ '_schedule' in selected_resources %}
            {%- do in_use.append(rulebook) %}
        {%- endfor %}
    {%- elif execute and model.resource_type != 'unit_test' and haito.existing('index_rules') %}
        {%- set listed = run_query('select distinct rulebook from ' ~ haito.existing('index_rules')).columns[0] %}
        {%- do in_use.extend(every_rulebook | select('in', listed.values())) %}
    {%- elif execute and not selected_resources and flags.WHICH in ['build', 'run'] %}
        {%- for option in ['select', 'exclude', 'selector'] if invocation_args_dict.get(option) %}
            {{ exceptions.raise_compiler_error('dbt retry cannot tell which rulebooks were selected. Run it again.') }}
        {%- endfor %}
    {%- endif %}
    {{ return(in_use or every_rulebook) }}
{% endmacro %}
