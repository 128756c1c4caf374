{# A parameter's text as a number, which may be a fraction such as 2/3. Null if it is neither. #}
{% macro parameter_number(text) -%}
    case
        when {{ text }} like '%/%/%' then null
        when {{ text }} like '%/%'
            then try_cast(split_part({{ text }}, '/', 1) as double)
                / nullif(try_cast(split_part({{ text }}, '/', 2) as double), 0)
        else try_cast({{ text }} as double)
    end
{%- endmacro %}


{# A parameter's text as true or false. Null if it is neither. #}
{% macro parameter_flag(text) -%}
    case when lower({{ text }}) in ('true', '1') then true when lower({{ text }}) in ('false', '0') then false end
{%- endmacro %}
