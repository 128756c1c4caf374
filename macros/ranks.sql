{# A row's place among those of its group that meet a condition. Null if it does not meet it. #}
{% macro rank_among(condition, partition_by, order_by) -%}
    case
        when {{ condition }}
            then row_number() over (partition by {{ partition_by }}, {{ condition }} order by {{ order_by }})
    end
{%- endmacro %}


{# What decides a tie that a rulebook leaves open. #}
{% macro tie_break() -%}
    float_cap desc nulls last, security_id asc
{%- endmacro %}
