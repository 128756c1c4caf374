{#
    Every mart's pre-hook. Its refs put the mart after the audit, and after dim_indices, whose build_id so changes
    before any other mart does. A run of some marts alone goes ahead only if the last audit passed.
#}
{% macro await_audit() %}
    {%- set audit = ref('haito', 'audited_build') -%}
    {%- if model.name != 'dim_indices' -%}
        {%- do ref('haito', 'dim_indices') -%}
    {%- endif -%}
    {%- if execute and not load_cached_relation(audit) and 'model.haito.audited_build' not in selected_resources -%}
        {{ exceptions.raise_compiler_error(
            'The workings have not passed their audit, so no mart is replaced from them. Run the whole build.'
        ) }}
    {%- endif -%}
{% endmacro %}


{# The tables of findings whose errors stop a build, in the order in which it reaches them. #}
{% macro gates() %}
    {{ return(['input_findings', 'run_findings', 'index_findings', 'history_findings']) }}
{% endmacro %}


{# The audit's pre-hook under `dbt run`, which runs no test. #}
{% macro refuse_errors() %}
    {%- for gate in haito.gates() if execute and flags.WHICH == 'run' -%}
        {%- for row in run_query('select message from ' ~ ref(gate) ~ " where severity = 'error' limit 1") -%}
            {{ exceptions.raise_compiler_error(gate ~ ' has errors, such as: ' ~ row[0]) }}
        {%- endfor -%}
    {%- endfor -%}
{% endmacro %}


{# The history's pre-hook. Real levels end a synthetic history. history_findings refuses the reverse. #}
{% macro drop_synthetic_history() %}
    {%- set audit = ref('audited_build') -%}
    {%- if execute and is_incremental() and run_query(
        'select 1 from ' ~ this ~ " where data_source = 'synthetic' and exists (select 1 from " ~ audit
        ~ " where data_source <> 'synthetic') limit 1"
    ) | length -%}
        truncate table {{ this }}
    {%- endif -%}
{% endmacro %}
