-- Rows that break the input contract in _sources.yml: a key that comes twice, or a cell that is empty, unknown or out
-- of range. A fault is reported once for each security, or once for all if it touches more than twenty.
{{ config(materialized='ephemeral') }}

{% set tables = input_tables() %}

with faulty_blocks as (
    select * from {{ ref('price_blocks') }}
    where has_fault
),

-- Sound prices leave no block to join, and are not read again.
faulty_prices as (
    select prices.*
    from {{ ref('stg_prices') }} as prices
    inner join faulty_blocks
        on
            prices.security_id is not distinct from faulty_blocks.security_id
            and prices.exchange = faulty_blocks.exchange
            and {{ day_block('prices.trade_date') }} is not distinct from faulty_blocks.block_number
),

{% for table in tables %}
    {% set relation = 'faulty_prices' if table == 'prices' else ref('stg_' ~ table) %}
    {% set faults = cell_faults(table) %}

    {{ table }}_cells as (
        select
            *,
            {{ first_fault(faults) }} as fault_number,
            {{ first_fault(faults, 'check_name') }} as fault_name,
            {{ first_fault(faults, 'message') }} as fault_message
        from {{ relation }}
    ),

    {{ table }}_keys as (
        select {{ key_columns(table) }}
        from {{ relation }}
    ),

    {{ table }}_faults as (
        select
            {{ row_error('{fault_name}', table, '{fault_message}') }},
            fault_number
        from {{ table }}_cells
        where fault_number is not null
        union all
        select
            {{ row_error('duplicate_key', table, '{count(*)} rows have this key. Keep one of them.') }},
            0 as fault_number
        from {{ table }}_keys
        group by {{ input_contract(table).key | join(', ') }}
        having count(*) > 1
    ),
{% endfor %}

faults as (
    {% for table in tables %}
        select * from {{ table }}_faults
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

by_security as (
    select
        check_name,
        table_name,
        fault_number,
        index_id,
        security_id,
        min(finding_date) as finding_date,
        min(message) as message,
        count(*) as row_count,
        count(*) over (partition by table_name, fault_number) > 20 as is_widespread
    from faults
    group by check_name, table_name, fault_number, index_id, security_id
)

select
    {{ finding(
        'error', '{check_name}', '{table_name}',
        "{min(message)}{case when sum(row_count) > 1
            then ' The table has ' || cast(sum(row_count) - 1 as string) || ' more like it.' else '' end}",
        index_id=only_value('index_id'), security_id=only_value('security_id'), day='min(finding_date)'
    ) }}
from by_security
group by
    check_name,
    table_name,
    fault_number,
    case when not is_widespread then index_id end,
    case when not is_widespread then security_id end
