{# A model's relation, for SQL that reads what the last build left in it, which `ref` would make a cycle. #}
{% macro relation_of(name) %}
    {%- if not execute -%}
        {{ return(name) }}
    {%- endif -%}
    {%- set node = graph.nodes['model.haito.' ~ name] -%}
    {{ return(api.Relation.create(database=node.database, schema=node.schema, identifier=node.alias, type='table')) }}
{% endmacro %}


{# That relation if it is in the database, else none. #}
{% macro existing(name) %}
    {{ return(load_cached_relation(haito.relation_of(name))) }}
{% endmacro %}


{# The select list that names a build: the time in UTC, as text that sorts and as a timestamp. #}
{% macro build_stamp() -%}
    {%- set now = modules.datetime.datetime.now(modules.pytz.utc) -%}
    '{{ now.strftime('%Y%m%dT%H%M%S.%fZ') }}' as build_id,
    cast('{{ now.strftime('%Y-%m-%d %H:%M:%S.%fZ') }}' as timestamp) as built_at
{%- endmacro %}
