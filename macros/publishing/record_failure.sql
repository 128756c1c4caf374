{# After a run that was to replace marts and failed: say what failed, in fct_builds and in dbt's log. #}
{% macro record_failure(results) %}
    {%- if not execute or flags.WHICH not in ['build', 'run'] -%}
        {{ return('') }}
    {%- endif -%}
    {%- set marts = {} -%}
    {%- for result in results if result.node.resource_type == 'model' and result.node.fqn[:2] == ['haito', 'marts'] -%}
        {%- do marts.update({result.node.name: result.status}) -%}
    {%- endfor -%}
    {%- if not marts.values() | reject('eq', 'success') | list -%}
        {{ return('') }}
    {%- endif -%}

    {%- set sentences = [
        'It failed among the marts, which may now be of two builds.'
        if marts.values() | reject('eq', 'skipped') | list else 'No mart was touched.'
    ] -%}
    {#- A test of the user's on one of haito's models stops the build too. -#}
    {%- for result in results if result.status in ['error', 'fail']
        and '.haito.' in ([result.node.unique_id] + result.node.depends_on_nodes) | join -%}
        {%- if loop.index <= 5 -%}
            {%- do sentences.append(result.node.name ~ ': ' ~ haito.failure_of(result)) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- set message = (sentences | join(' ')).split() | join(' ') -%}
    {%- do log('haito did not publish. ' ~ message, info=true) -%}

    {%- do haito.create_if_absent('fct_builds') -%}
    {%- set statement -%}
        insert into {{ haito.relation_of('fct_builds') }} (build_id, built_at, status, message, invocation_id)
        select {{ haito.build_stamp() }}, 'failed', {{ haito.text_literal(message) }}, '{{ invocation_id }}'
    {%- endset -%}
    {%- do run_query(statement) -%}
    {%- do haito.commit_hook() -%}
{% endmacro %}


{# The first findings that a test of findings returned, else what dbt says of the node. #}
{% macro failure_of(result) %}
    {%- if result.status == 'fail' and result.node.name.endswith(('_has_no_errors', '_has_no_warnings')) -%}
        {%- set rows = run_query('select message from (' ~ result.node.compiled_code ~ ') as found order by 1 limit 5') -%}
        {%- set more = result.failures - rows | length -%}
        {{ return(rows.columns[0].values() | join(' ') ~ (' And ' ~ more ~ ' more.' if more > 0 else '')) }}
    {%- endif -%}
    {{ return(result.message | string | truncate(600)) }}
{% endmacro %}
