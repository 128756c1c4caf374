-- Values in a warehouse's tables that cannot be read as the contract's type. Staging has them as nulls.
{{ config(enabled=reads_a_warehouse()) }}

{% set remedies = {
    'date': 'a date. Write it as 2025-05-30 or 20250530',
    'double': 'a number. Write it as 1234.5',
    'integer': 'a small whole number',
    'boolean': 'true or false',
    'varchar': 'a securities code. Write it as 7203 or 130A',
} %}
{% set always_readable = {
    'date': ['date', 'timestamp'], 'double': ['whole', 'number', 'float'], 'boolean': ['boolean'],
    'varchar': ['text', 'whole'],
} %}

select {{ finding('error', '', '', '') }}
where 1 = 0

{% for table in input_tables() %}
    {% set relation = source('haito_input', table) %}
    {% for name, column in (stored_columns(table, relation) if execute else {}).items() %}
        {% set contract = input_contract(table).columns[name] %}
        {% if column.kind not in always_readable.get(contract.data_type, [])
            and (contract.data_type != 'varchar' or name.endswith('security_id')) %}
            union all
            select
                {{ finding(
                    'error', 'unreadable_value', table,
                    "Column {min(column_name)} of " ~ table ~ " has '{min(written)}', which cannot be read as "
                    ~ remedies[contract.data_type] ~ ". Rows like it: {count(*)}."
                ) }}
            from (
                select
                    {{ text_literal(column.name) }} as column_name,
                    {{ as_text(column.sql, column.kind) }} as written
                from {{ relation }} as stored
                where {{ read_value(column.sql, column.kind, contract) }} is null
            ) as unread
            where written is not null
            having count(*) > 0
        {% endif %}
    {% endfor %}
{% endfor %}
